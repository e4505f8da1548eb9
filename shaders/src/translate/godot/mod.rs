//! Godot's shading language.
//!
//! It looks like GLSL, but has only square matrices, no implicit conversions and no shadowing, so it
//! is written straight from naga's module. A matrix that is not square is padded with zeros.

mod expressions;
mod types;

use super::listing::Listing;
use super::support::validate;
use crate::Error;
use expressions::Scope;
use naga::{Block, Expression, Function, Module, Statement, TypeInner};
use types::{declare, type_name, zero};

pub fn write(module: Module) -> Result<Listing, Error> {
    let info = validate(&module)?;
    let mut text = String::new();
    for (_, declared) in module.types.iter() {
        if let (Some(name), TypeInner::Struct { members, .. }) = (&declared.name, &declared.inner) {
            let member = |member: &naga::StructMember| {
                let name = member.name.as_deref().unwrap_or_default();
                format!("    {};\n", declare(&module, member.ty, name))
            };
            text += &format!(
                "struct {name} {{\n{}}};\n",
                members.iter().map(member).collect::<String>()
            );
        }
    }
    for (_, constant) in module.constants.iter() {
        if let Some(name) = expressions::table_name(&module, constant) {
            let value = Scope::global(&module, &info).write(constant.init)?;
            text += &format!("const {} = {value};\n", declare(&module, constant.ty, name));
        }
    }
    for (handle, function) in module.functions.iter() {
        let mut scope = Scope::of(&module, &info, function, &info[handle]);
        text += &signature(&module, function, &scope);
        for (handle, local) in function.local_variables.iter() {
            let value =
                local.init.map_or_else(|| Ok(zero(&module, local.ty)), |init| scope.write(init))?;
            text +=
                &format!("    {} = {value};\n", declare(&module, local.ty, &scope.local(handle)));
        }
        text += &block(&module, function, &mut scope, &function.body, "")?;
        text += "}\n";
    }
    Ok(Listing::parse(&text))
}

fn signature(module: &Module, function: &Function, scope: &Scope) -> String {
    // A sampler is part of its texture here.
    let arguments: Vec<_> = (function.arguments.iter().enumerate())
        .filter(|(_, argument)| {
            !matches!(module.types[argument.ty].inner, TypeInner::Sampler { .. })
        })
        .map(|(index, argument)| declare(module, argument.ty, &scope.argument(index)))
        .collect();
    let result =
        function.result.as_ref().map_or("void".into(), |result| type_name(module, result.ty));
    format!(
        "{result} {}({}) {{\n",
        function.name.as_deref().unwrap_or_default(),
        arguments.join(", ")
    )
}

/// `continuing` is what must run before a `continue`.
fn block(
    module: &Module,
    function: &Function,
    scope: &mut Scope,
    statements: &Block,
    continuing: &str,
) -> Result<String, Error> {
    let mut text = String::new();
    for statement in statements {
        text += &match *statement {
            Statement::Emit(ref range) => {
                let kept: Vec<_> =
                    range.clone().filter(|&handle| scope.needs_name(handle)).collect();
                let named =
                    kept.into_iter().map(|handle| Ok(scope.name(handle, scope.write(handle)?)));
                named.collect::<Result<_, Error>>()?
            }
            Statement::Block(ref inner) => {
                format!("{{\n{}}}\n", block(module, function, scope, inner, continuing)?)
            }
            Statement::If { condition, ref accept, ref reject } => {
                let condition = scope.write(condition)?;
                let accept = block(module, function, scope, accept, continuing)?;
                match block(module, function, scope, reject, continuing)? {
                    reject if reject.is_empty() => format!("if ({condition}) {{\n{accept}}}\n"),
                    reject => format!("if ({condition}) {{\n{accept}}} else {{\n{reject}}}\n"),
                }
            }
            Statement::Loop { ref body, continuing: ref step, break_if: None } => {
                let step = block(module, function, scope, step, "")?;
                format!(
                    "while(true) {{\n{}{step}}}\n",
                    block(module, function, scope, body, &step)?
                )
            }
            Statement::Break => "break;\n".into(),
            Statement::Continue => format!("{continuing}continue;\n"),
            Statement::Return { value: Some(value) } => {
                format!("return {};\n", scope.write(value)?)
            }
            Statement::Return { value: None } => "return;\n".into(),
            Statement::Store { pointer, value } => {
                format!("{} = {};\n", scope.write(pointer)?, scope.write(value)?)
            }
            Statement::Call { function: callee, ref arguments, result } => {
                let is_sampler = |handle| match function.expressions[handle] {
                    Expression::FunctionArgument(index) => {
                        matches!(
                            module.types[function.arguments[index as usize].ty].inner,
                            TypeInner::Sampler { .. }
                        )
                    }
                    _ => false,
                };
                let arguments: Vec<_> =
                    arguments.iter().copied().filter(|&handle| !is_sampler(handle)).collect();
                let call = scope.call(
                    module.functions[callee].name.as_deref().unwrap_or_default(),
                    &arguments,
                )?;
                result.map_or(format!("{call};\n"), |result| scope.name(result, call))
            }
            ref other => {
                return Err(Error::new(format!("Godot's language is not written for {other:?}")));
            }
        };
    }
    Ok(text.lines().map(|line| format!("    {line}\n")).collect())
}
