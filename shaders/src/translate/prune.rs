//! Removes the branches that constants rule out, and then all that no public function reaches.

use super::support::{empty_entry_point, is_public};
use naga::compact::{KeepUnused, compact};
use naga::{Block, Expression, Handle, Literal, Module, Span, Statement, UnaryOperator};
use std::collections::HashSet;

pub fn prune(module: &mut Module) {
    let mut functions = std::mem::take(&mut module.functions);
    for (_, function) in functions.iter_mut() {
        let mut folder =
            Folder { module, expressions: &function.expressions, live: HashSet::new() };
        folder.fold(&mut function.body);
        // A name would keep an expression whose statement has gone.
        function.named_expressions.retain(|expression, _| folder.live.contains(expression));
    }
    module.functions = functions;
    drop_unreachable(module);
}

struct Folder<'a> {
    module: &'a Module,
    expressions: &'a naga::Arena<Expression>,
    /// What the remaining statements compute.
    live: HashSet<Handle<Expression>>,
}

impl Folder<'_> {
    fn known(&self, expression: &Expression) -> Option<bool> {
        match *expression {
            Expression::Literal(Literal::Bool(value)) => Some(value),
            Expression::Constant(constant) => {
                self.known(&self.module.global_expressions[self.module.constants[constant].init])
            }
            Expression::Unary { op: UnaryOperator::LogicalNot, expr } => {
                self.known(&self.expressions[expr]).map(|value| !value)
            }
            _ => None,
        }
    }

    fn fold(&mut self, block: &mut Block) {
        for (mut statement, span) in std::mem::take(block).span_into_iter() {
            if block.last().is_some_and(Statement::is_terminator) {
                break;
            }
            match &mut statement {
                Statement::If { condition, accept, reject } => {
                    if let Some(value) = self.known(&self.expressions[*condition]) {
                        let taken = if value { accept } else { reject };
                        self.fold(taken);
                        block.append(taken);
                        continue;
                    }
                    self.fold(accept);
                    self.fold(reject);
                }
                // Locals belong to the function and get distinct names, so scopes only add indents.
                Statement::Block(inner) => {
                    self.fold(inner);
                    block.append(inner);
                    continue;
                }
                Statement::Loop { body, continuing, .. } => {
                    self.fold(body);
                    self.fold(continuing);
                }
                Statement::Switch { cases, .. } => {
                    cases.iter_mut().for_each(|case| self.fold(&mut case.body));
                }
                Statement::Emit(range) => self.live.extend(range.clone()),
                Statement::Call { result, .. } => self.live.extend(*result),
                _ => {}
            }
            block.push(statement, span);
        }
    }
}

/// Compaction keeps what entry points call and constants that have names. So for its duration an
/// entry point calls each public function, and constants go by their place in the source.
fn drop_unreachable(module: &mut Module) {
    let mut root = empty_entry_point();
    for (function, naga::Function { name, .. }) in module.functions.iter() {
        if name.as_deref().is_some_and(is_public) {
            let call = Statement::Call { function, arguments: Vec::new(), result: None };
            root.function.body.push(call, Span::UNDEFINED);
        }
    }
    let names: Vec<_> = (module.constants.iter_mut_span())
        .map(|(_, constant, span)| (*span, constant.name.take()))
        .collect();

    module.entry_points.push(root);
    compact(module, KeepUnused::No);
    module.entry_points.clear();

    for (_, constant, span) in module.constants.iter_mut_span() {
        constant.name =
            names.iter().find(|(place, _)| place == span).and_then(|(_, name)| name.clone());
    }
}
