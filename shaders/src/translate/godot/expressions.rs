//! Expressions, and the names that a function gives them.

use super::types::{declare, inner_name, numeric, resized, square, type_name, width, zero};
use crate::Error;
use naga::valid::{FunctionInfo, ModuleInfo};
use naga::{
    BinaryOperator as Op, Constant, DerivativeAxis, Expression, Function, Handle, ImageQuery,
    Literal, LocalVariable, MathFunction, Module, RelationalFunction, SampleLevel, ScalarKind,
    TypeInner, UnaryOperator,
};
use std::collections::HashMap;

type Id = Handle<Expression>;

/// An array keeps its name, so that it is not built again wherever it is read.
pub fn table_name<'a>(module: &Module, constant: &'a Constant) -> Option<&'a str> {
    constant
        .name
        .as_deref()
        .filter(|_| matches!(module.types[constant.ty].inner, TypeInner::Array { .. }))
}

pub struct Scope<'a> {
    module: &'a Module,
    info: &'a ModuleInfo,
    /// `None` outside a function.
    function: Option<(&'a Function, &'a FunctionInfo)>,
    names: HashMap<Id, String>,
}

impl<'a> Scope<'a> {
    pub fn global(module: &'a Module, info: &'a ModuleInfo) -> Self {
        Self { module, info, function: None, names: HashMap::new() }
    }

    pub fn of(
        module: &'a Module,
        info: &'a ModuleInfo,
        function: &'a Function,
        own: &'a FunctionInfo,
    ) -> Self {
        Self { function: Some((function, own)), ..Self::global(module, info) }
    }

    // Each name has a prefix, since none may be a built-in's, a uniform's or an outer variable's.
    pub fn argument(&self, index: usize) -> String {
        let name =
            self.function.and_then(|(function, _)| function.arguments[index].name.as_deref());
        format!("a_{}", name.unwrap_or_default())
    }

    pub fn local(&self, handle: Handle<LocalVariable>) -> String {
        let name = self
            .function
            .and_then(|(function, _)| function.local_variables[handle].name.as_deref());
        format!("v{}_{}", handle.index(), name.unwrap_or("test"))
    }

    fn expression(&self, id: Id) -> &'a Expression {
        self.function
            .map_or(&self.module.global_expressions, |(function, _)| &function.expressions)
            .try_get(id)
            .expect("validated")
    }

    fn resolution(&self, id: Id) -> &'a naga::proc::TypeResolution {
        self.function.map_or_else(|| &self.info[id], |(_, info)| &info[id].ty)
    }

    /// The type of a value, or of what a pointer points to.
    fn inner(&self, id: Id) -> TypeInner {
        match *self.resolution(id).inner_with(&self.module.types) {
            TypeInner::Pointer { base, .. } => self.module.types[base].inner.clone(),
            TypeInner::ValuePointer { size: Some(size), scalar, .. } => {
                TypeInner::Vector { size, scalar }
            }
            ref inner => inner.clone(),
        }
    }

    pub fn needs_name(&self, id: Id) -> bool {
        let Some((function, info)) = self.function else { return false };
        let inner = self.resolution(id).inner_with(&self.module.types);
        let is_part = matches!(
            self.expression(id),
            Expression::AccessIndex { .. } | Expression::Swizzle { .. }
        );
        let is_large = matches!(
            inner,
            TypeInner::Matrix { .. } | TypeInner::Array { .. } | TypeInner::Struct { .. }
        );
        inner.pointer_space().is_none()
            && (matches!(self.expression(id), Expression::Load { .. })
                || function.named_expressions.contains_key(&id)
                || (!is_part && (is_large || info[id].ref_count > 1)))
    }

    /// Gives an expression a name, and returns the statement that declares it.
    pub fn name(&mut self, id: Id, value: String) -> String {
        let given = self.function.and_then(|(function, _)| function.named_expressions.get(&id));
        let name =
            given.map_or(format!("_e{}", id.index()), |name| format!("l{}_{name}", id.index()));
        let declaration = match self.resolution(id).handle() {
            Some(handle) => declare(self.module, handle, &name),
            None => format!("{} {name}", inner_name(self.module, &self.inner(id))),
        };
        self.names.insert(id, name);
        format!("{declaration} = {value};\n")
    }

    pub fn call(&self, function: &str, arguments: &[Id]) -> Result<String, Error> {
        let arguments: Result<Vec<_>, _> = arguments.iter().map(|&id| self.write(id)).collect();
        Ok(format!("{function}({})", arguments?.join(", ")))
    }

    pub fn write(&self, id: Id) -> Result<String, Error> {
        if let Some(name) = self.names.get(&id) {
            return Ok(name.clone());
        }
        let (module, own) = (self.module, self.inner(id));
        Ok(match *self.expression(id) {
            Expression::Literal(literal) => literal_text(literal),
            Expression::Constant(constant) => match table_name(module, &module.constants[constant])
            {
                Some(name) => name.into(),
                None => Self::global(module, self.info).write(module.constants[constant].init)?,
            },
            Expression::ZeroValue(handle) => zero(module, handle),
            Expression::Compose { ty, ref components } => match own {
                TypeInner::Matrix { rows, .. } => {
                    let column =
                        |&id: &Id| Ok(resized(self.write(id)?, rows as usize, width(&own)));
                    square(
                        components
                            .iter()
                            .map(column)
                            .collect::<Result<Vec<_>, Error>>()?
                            .into_iter(),
                        width(&own),
                    )
                }
                _ => self.call(&type_name(module, ty), components)?,
            },
            Expression::Access { base, index } => {
                self.element(base, &format!("int({})", self.write(index)?))?
            }
            Expression::AccessIndex { base, index } => match self.inner(base) {
                TypeInner::Struct { members, .. } => {
                    format!(
                        "{}.{}",
                        self.write(base)?,
                        members[index as usize].name.as_deref().unwrap_or_default()
                    )
                }
                TypeInner::Vector { .. } => {
                    format!("{}.{}", self.write(base)?, AXES[index as usize])
                }
                _ => self.element(base, &index.to_string())?,
            },
            Expression::Splat { value, .. } => self.call(&inner_name(module, &own), &[value])?,
            Expression::Swizzle { size, vector, pattern } => {
                let axes: String =
                    pattern[..size as usize].iter().map(|&axis| AXES[axis as usize]).collect();
                format!("{}.{axes}", self.write(vector)?)
            }
            Expression::FunctionArgument(index) => self.argument(index as usize),
            Expression::LocalVariable(handle) => self.local(handle),
            Expression::Load { pointer } => self.write(pointer)?,
            Expression::ImageSample {
                image,
                coordinate,
                array_index,
                level: SampleLevel::Exact(level),
                ..
            } => {
                let mut place = self.write(coordinate)?;
                if let Some(layer) = array_index {
                    place = format!("vec3({place}, float({}))", self.write(layer)?);
                }
                format!("textureLod({}, {place}, {})", self.write(image)?, self.write(level)?)
            }
            Expression::ImageQuery { image, query: ImageQuery::Size { level: None } } => {
                format!("uvec2(textureSize({}, 0))", self.write(image)?)
            }
            Expression::Unary { op: UnaryOperator::LogicalNot, expr } if width(&own) > 1 => {
                self.call("not", &[expr])?
            }
            Expression::Unary { op, expr } => {
                let sign = match op {
                    UnaryOperator::Negate => '-',
                    UnaryOperator::LogicalNot => '!',
                    UnaryOperator::BitwiseNot => '~',
                };
                format!("({sign}{})", self.write(expr)?)
            }
            Expression::Binary { op, left, right } => self.binary(op, left, right, &own)?,
            Expression::Select { condition, accept, reject } => {
                let [test, accept, reject] =
                    [self.write(condition)?, self.write(accept)?, self.write(reject)?];
                match (width(&self.inner(condition)), own.scalar_kind()) {
                    (1, _) => format!("({test} ? {accept} : {reject})"),
                    (_, Some(ScalarKind::Float)) => format!("mix({reject}, {accept}, {test})"),
                    (size, _) => {
                        let parts = AXES.map(|axis| {
                            format!("{test}.{axis} ? {accept}.{axis} : {reject}.{axis}")
                        });
                        format!("{}({})", inner_name(module, &own), parts[..size].join(", "))
                    }
                }
            }
            Expression::Derivative { axis: DerivativeAxis::X, expr, .. } => {
                self.call("dFdx", &[expr])?
            }
            Expression::Derivative { axis: DerivativeAxis::Y, expr, .. } => {
                self.call("dFdy", &[expr])?
            }
            Expression::Relational { fun: RelationalFunction::Any, argument } => {
                self.call("any", &[argument])?
            }
            Expression::Relational { fun: RelationalFunction::All, argument } => {
                self.call("all", &[argument])?
            }
            Expression::Math { fun: MathFunction::Saturate, arg, .. } => {
                format!("clamp({}, 0.0, 1.0)", self.write(arg)?)
            }
            Expression::Math { fun, arg, arg1, arg2, .. } => {
                let name = match fun {
                    MathFunction::Round => "roundEven".into(),
                    MathFunction::Atan2 => "atan".into(),
                    _ => format!("{fun:?}").to_lowercase(),
                };
                self.call(
                    &name,
                    &[Some(arg), arg1, arg2].into_iter().flatten().collect::<Vec<_>>(),
                )?
            }
            Expression::As { expr, kind, convert } => {
                let name = match (convert, self.inner(expr).scalar_kind(), kind) {
                    (None, Some(ScalarKind::Float), ScalarKind::Sint) => "floatBitsToInt".into(),
                    (None, Some(ScalarKind::Float), ScalarKind::Uint) => "floatBitsToUint".into(),
                    (None, Some(ScalarKind::Sint), ScalarKind::Float) => "intBitsToFloat".into(),
                    (None, Some(ScalarKind::Uint), ScalarKind::Float) => "uintBitsToFloat".into(),
                    _ => inner_name(module, &own),
                };
                self.call(&name, &[expr])?
            }
            ref other => {
                return Err(Error::new(format!("Godot's language is not written for {other:?}")));
            }
        })
    }

    fn element(&self, base: Id, index: &str) -> Result<String, Error> {
        let element = format!("{}[{index}]", self.write(base)?);
        Ok(match self.inner(base) {
            matrix @ TypeInner::Matrix { rows, .. } => {
                resized(element, width(&matrix), rows as usize)
            }
            _ => element,
        })
    }

    fn binary(&self, op: Op, left: Id, right: Id, own: &TypeInner) -> Result<String, Error> {
        let [a, b] = [self.inner(left), self.inner(right)];
        if op == Op::Multiply
            && [&a, &b].iter().any(|side| matches!(side, TypeInner::Matrix { .. }))
        {
            let side = width(&a).max(width(&b));
            let product = format!(
                "({} * {})",
                refit(self.write(left)?, &a, width(&a), side),
                refit(self.write(right)?, &b, width(&b), side)
            );
            return Ok(refit(product, own, side, width(own)));
        }
        let is_logical = a.scalar_kind() == Some(ScalarKind::Bool);
        let (sign, for_vectors) = match op {
            Op::Add => ("+", None),
            Op::Subtract => ("-", None),
            Op::Multiply => ("*", None),
            Op::Divide => ("/", None),
            Op::Modulo => ("%", None),
            Op::Equal => ("==", Some("equal")),
            Op::NotEqual => ("!=", Some("notEqual")),
            Op::Less => ("<", Some("lessThan")),
            Op::LessEqual => ("<=", Some("lessThanEqual")),
            Op::Greater => (">", Some("greaterThan")),
            Op::GreaterEqual => (">=", Some("greaterThanEqual")),
            Op::And | Op::LogicalAnd => (if is_logical { "&&" } else { "&" }, None),
            Op::InclusiveOr | Op::LogicalOr => (if is_logical { "||" } else { "|" }, None),
            Op::ExclusiveOr => ("^", None),
            Op::ShiftLeft => ("<<", None),
            Op::ShiftRight => (">>", None),
        };
        if let Some(function) = for_vectors.filter(|_| width(own) > 1) {
            return self.call(function, &[left, right]);
        }
        let right = match (op, a.scalar_kind()) {
            (Op::ShiftLeft | Op::ShiftRight, Some(kind @ ScalarKind::Sint)) => {
                self.call(&numeric(kind, width(&b)), &[right])?
            }
            _ => self.write(right)?,
        };
        Ok(format!("({} {sign} {right})", self.write(left)?))
    }
}

const AXES: [char; 4] = ['x', 'y', 'z', 'w'];

/// A vector or a square matrix at another width.
fn refit(value: String, inner: &TypeInner, from: usize, to: usize) -> String {
    match inner {
        TypeInner::Matrix { .. } if from != to => {
            square((0..from).map(|column| resized(format!("{value}[{column}]"), from, to)), to)
        }
        TypeInner::Vector { .. } => resized(value, from, to),
        _ => value,
    }
}

fn literal_text(literal: Literal) -> String {
    let text = match literal {
        Literal::U32(value) => format!("{value}u"),
        Literal::I32(value) => value.to_string(),
        Literal::Bool(value) => value.to_string(),
        Literal::F32(value) => format!("{value:?}"),
        other => unreachable!("validation allows no {other:?}"),
    };
    if text.starts_with('-') { format!("({text})") } else { text }
}
