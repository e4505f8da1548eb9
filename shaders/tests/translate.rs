//! The translator, on libraries small enough to read. The command's tests run the real one.

use anisonoise_shaders::{Language, translate};

const TARGETS: [Language; 3] = [Language::Glsl, Language::Hlsl, Language::Msl];

#[test]
fn what_constants_rule_out_is_left_out() {
    let wgsl = "
        const ANI_SLOW = false;
        const ANI_TABLE = array(1.5f, 2.5f);
        fn ani_slow(i: i32) -> f32 { return ANI_TABLE[i]; }
        fn ani_fast(i: i32) -> f32 { return f32(i); }
        fn aniso_pick(i: i32) -> f32 {
            if !ANI_SLOW { return ani_fast(i); }
            let slow = ani_slow(i);
            return slow;
        }";
    for language in TARGETS {
        let fast = translate(wgsl, language).unwrap();
        assert!(fast.contains("ani_fast(i)"), "{fast}");
        assert!(!fast.to_lowercase().contains("slow") && !fast.contains("ANI_TABLE"), "{fast}");
        let slow = translate(&wgsl.replace("false", "true"), language).unwrap();
        assert!(slow.contains("ANI_TABLE") && !slow.contains("ani_fast"), "{slow}");
    }
}

#[test]
fn a_materials_table_is_spelled_out_once() {
    let wgsl = "
        struct AniMaterial { table: array<f32, 2> }
        const ani_material = AniMaterial(array(0.125, 0.375));
        fn aniso_step(i: i32) -> f32 { return ani_material.table[i + 1] - ani_material.table[i]; }";
    for language in TARGETS {
        let text = translate(wgsl, language).unwrap();
        assert_eq!(text.matches("0.375").count(), 1, "{text}");
    }
}

#[test]
fn locals_lose_their_numbers_unless_they_would_clash() {
    let wgsl = "
        fn aniso_first(x: f32, half: f32) -> f32 { return x * half; }
        fn aniso_second(x: f32, half: f32) -> f32 { return x + half; }
        fn aniso_shadow(x: f32) -> f32 { { let x = x * x; return x + x; } }";
    for language in TARGETS {
        let text = translate(wgsl, language).unwrap();
        assert!(text.contains("x + half_1"), "{text}");
        assert!(text.contains("x_2 * x_2") && text.contains("x_3 + x_3"), "{text}");
    }
}

#[test]
fn hlsl_never_has_a_vector_of_conditions() {
    let wgsl = "fn aniso_least(p: vec2f, q: vec2f) -> vec2f { return select(p, q, q < p); }";
    let text = translate(wgsl, Language::Hlsl).unwrap();
    assert!(text.contains("return ani_select((q < p), q, p);"), "{text}");
    assert!(text.contains("float2(c.x ? a.x : b.x, c.y ? a.y : b.y)"), "{text}");
}

#[test]
fn a_whole_program_or_bad_wgsl_is_an_error() {
    let cases = [
        ("@fragment fn main() {}", "entry points"),
        ("var<private> x: f32;", "global variables"),
        ("fn aniso_f() -> f32 { return missing; }", "missing"),
        ("fn aniso_f() -> f32 { }", "aniso_f"),
    ];
    for (wgsl, phrase) in cases {
        let message = translate(wgsl, Language::Glsl).unwrap_err().to_string();
        assert!(message.contains(phrase), "{message}");
    }
}
