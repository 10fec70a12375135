//! The abstract tree. An offset says where to report an error of the running program.

#[derive(Debug, PartialEq)]
pub struct Program<'s> {
    pub functions: Vec<(&'s str, Function<'s>)>,
    pub result: Expression<'s>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'s> {
    pub parameters: Vec<&'s str>,
    pub body: Expression<'s>,
}

#[derive(Debug, PartialEq)]
pub enum Expression<'s> {
    Number(i64),
    Name {
        offset: usize,
        name: &'s str,
    },
    Fun(Box<Function<'s>>),
    /// The condition and the two branches.
    If(Box<[Expression<'s>; 3]>),
    Binary {
        offset: usize,
        operator: char,
        operands: Box<[Expression<'s>; 2]>,
    },
    Call {
        offset: usize,
        callee: Box<Expression<'s>>,
        arguments: Vec<Expression<'s>>,
    },
}

impl<'s> Expression<'s> {
    pub fn fun(parameters: Vec<&'s str>, body: Self) -> Self {
        Self::Fun(Box::new(Function { parameters, body }))
    }

    pub fn binary(self, ((offset, operator), right): ((usize, char), Self)) -> Self {
        Self::Binary { offset, operator, operands: Box::new([self, right]) }
    }

    pub fn call(self, (offset, arguments): (usize, Vec<Self>)) -> Self {
        Self::Call { offset, callee: Box::new(self), arguments }
    }
}
