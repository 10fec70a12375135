//! The flags that are in force at each place of a pattern.

use regex_syntax::ast::{self, Ast, Flag};

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub unicode: bool,
    pub ignores_blanks: bool,
    /// `None` where the pattern has not said.
    pub ignores_case: Option<bool>,
}

impl Flags {
    fn set(&mut self, written: &ast::Flags) {
        self.unicode = written.flag_state(Flag::Unicode).unwrap_or(self.unicode);
        self.ignores_blanks = written.flag_state(Flag::IgnoreWhitespace).unwrap_or(self.ignores_blanks);
        self.ignores_case = written.flag_state(Flag::CaseInsensitive).or(self.ignores_case);
    }

    /// Calls `visit` for each node of `ast`, from left to right and behind its children.
    pub fn walk(&mut self, ast: &mut Ast, visit: &mut impl FnMut(&mut Ast, Self)) {
        match ast {
            Ast::Flags(set) => self.set(&set.flags),
            Ast::Group(group) => {
                let mut inside = *self;
                group.flags().inspect(|flags| inside.set(flags));
                inside.walk(&mut group.ast, visit);
            }
            Ast::Repetition(repetition) => self.walk(&mut repetition.ast, visit),
            Ast::Alternation(alternation) => alternation.asts.iter_mut().for_each(|part| self.walk(part, visit)),
            Ast::Concat(concat) => concat.asts.iter_mut().for_each(|part| self.walk(part, visit)),
            _ => {}
        }
        visit(ast, *self);
    }
}
