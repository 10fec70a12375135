//! Runs a program. Values are integers and functions, and only 0 is false.

use std::fmt;
use std::rc::Rc;

use crate::Error;
use crate::ast::{Expression, Function, Program};

const MAX_DEPTH: usize = 10_000;

type Scope<'p> = Rc<Vec<(&'p str, Value<'p>)>>;

#[derive(Clone)]
pub enum Value<'p> {
    Number(i64),
    Function(&'p Function<'p>, Scope<'p>),
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Function(function, _) => write!(f, "fun({}) ..", function.parameters.join(", ")),
        }
    }
}

pub fn run<'p>(source: &'p str, program: &'p Program<'p>) -> Result<Value<'p>, Error> {
    Interpreter { source, program }.evaluate(&program.result, &Scope::default(), 0)
}

struct Interpreter<'p> {
    source: &'p str,
    program: &'p Program<'p>,
}

impl<'p> Interpreter<'p> {
    fn evaluate(&self, expression: &'p Expression<'p>, scope: &Scope<'p>, depth: usize) -> Result<Value<'p>, Error> {
        let inner = |expression| self.evaluate(expression, scope, depth + 1);
        let error = |offset: &usize, message: &str| Error::at(self.source, *offset..*offset, message);
        match expression {
            Expression::Number(number) => Ok(Value::Number(*number)),
            Expression::Fun(function) => Ok(Value::Function(function, scope.clone())),
            Expression::Name { offset, name } => {
                self.look_up(name, scope).ok_or_else(|| error(offset, &format!("unknown name {name:?}")))
            }
            Expression::If(parts) => inner(&parts[if let Value::Number(0) = inner(&parts[0])? { 2 } else { 1 }]),
            Expression::Binary { offset, operator, operands } => {
                let (Value::Number(left), Value::Number(right)) = (inner(&operands[0])?, inner(&operands[1])?) else {
                    return Err(error(offset, "a function is no number"));
                };
                let result = match operator {
                    '+' => left.checked_add(right),
                    '-' => left.checked_sub(right),
                    '*' => left.checked_mul(right),
                    '/' => left.checked_div(right),
                    _ => Some(i64::from(left < right)),
                };
                result.map(Value::Number).ok_or_else(|| error(offset, "the result is out of range"))
            }
            Expression::Call { offset, .. } if depth > MAX_DEPTH => Err(error(offset, "calls nest too deeply")),
            Expression::Call { offset, callee, arguments } => {
                let Value::Function(Function { parameters, body }, mut captured) = inner(callee)? else {
                    return Err(error(offset, "a number is no function"));
                };
                if parameters.len() != arguments.len() {
                    return Err(error(offset, &format!("this function takes ({})", parameters.join(", "))));
                }
                for (name, argument) in parameters.iter().zip(arguments) {
                    Rc::make_mut(&mut captured).push((name, inner(argument)?));
                }
                self.evaluate(body, &captured, depth + 1)
            }
        }
    }

    fn look_up(&self, name: &str, scope: &Scope<'p>) -> Option<Value<'p>> {
        let local = scope.iter().rfind(|(known, _)| *known == name).map(|(_, value)| value.clone());
        let declared = self.program.functions.iter().rfind(|(known, _)| *known == name);
        local.or(declared.map(|(_, function)| Value::Function(function, Scope::default())))
    }
}
