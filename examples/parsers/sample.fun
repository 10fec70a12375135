# `function` declares, and `fun` makes a value.
function factorial(n) = if n < 2 then 1 else n * factorial(n - 1);
function twice(f) = fun(x) f(f(x));

twice(factorial)(3) + twice(fun(functions) functions / 2)(20)
