//! Writes Rust values as WGSL constants. Only numbers pass through here, never users' text.

use glam::{IVec2, Mat4, UVec3, Vec2, Vec3, Vec4};

pub trait Literal {
    fn wgsl(&self) -> String;
}

impl Literal for bool {
    fn wgsl(&self) -> String {
        self.to_string()
    }
}

impl Literal for i32 {
    fn wgsl(&self) -> String {
        // −2147483648i would be the negation of a literal that is too large.
        if *self < 0 { format!("i32({self})") } else { format!("{self}i") }
    }
}

impl Literal for u32 {
    fn wgsl(&self) -> String {
        format!("{self}u")
    }
}

impl Literal for f32 {
    fn wgsl(&self) -> String {
        format!("{self:?}f")
    }
}

fn call<T: Literal>(function: &str, arguments: &[T]) -> String {
    let arguments: Vec<_> = arguments.iter().map(Literal::wgsl).collect();
    format!("{function}({})", arguments.join(", "))
}

macro_rules! composite {
    ($($type:ty: $function:literal, $parts:ident;)+) => {$(
        impl Literal for $type {
            fn wgsl(&self) -> String {
                call($function, &self.$parts())
            }
        }
    )+};
}

composite! {
    IVec2: "vec2", to_array;
    UVec3: "vec3", to_array;
    Vec2: "vec2", to_array;
    Vec3: "vec3", to_array;
    Vec4: "vec4", to_array;
    Mat4: "mat4x4", to_cols_array;
}

/// Eight numbers in two columns.
pub struct LevelTable(pub [f32; 8]);

impl Literal for LevelTable {
    fn wgsl(&self) -> String {
        call("mat2x4", &self.0)
    }
}

impl<T: Literal> Literal for Vec<T> {
    fn wgsl(&self) -> String {
        call("array", self)
    }
}

/// One `const` declaration for each name and value.
pub fn constants(values: &[(&str, &dyn Literal)]) -> String {
    values.iter().map(|(name, value)| format!("const {name} = {};\n", value.wgsl())).collect()
}

/// A struct's constructor, with each field named in a comment.
pub fn construct(name: &str, fields: &[(&str, &dyn Literal)]) -> String {
    let lines: String = fields
        .iter()
        .map(|(field, value)| format!("        {}, // {field}\n", value.wgsl()))
        .collect();
    format!("{name}(\n{lines}    )")
}
