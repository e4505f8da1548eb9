// A lit surface whose colour, bump, roughness, metal and glow come from noise.

#include "res://addons/anisonoise/anisonoise.gdshaderinc"

// A skeleton moves VERTEX before this shader sees it, so a skinned mesh keeps a copy in CUSTOM0.
uniform bool aniso_rest_in_custom0 = false;

varying vec3 aniso_position;

// The Compatibility renderer takes colours in sRGB, and decodes them by a cubic. One step of Newton's
// method finds the value that it will decode to `wanted`.
vec3 ani_for_compatibility(vec3 wanted) {
    vec3 x = pow(max(wanted, vec3(0.0)), vec3(1.0 / 2.15));
    vec3 decoded = x * (0.012523 + x * (0.682171 + x * 0.305306));
    return x - (decoded - wanted) / (0.012523 + x * (1.364342 + x * 0.915918));
}

void vertex() {
    aniso_position = aniso_fitted(aniso_rest_in_custom0 ? CUSTOM0.xyz : VERTEX);
}

void fragment() {
    AnisoNoise settings = aniso_settings();
    settings.time += TIME * aniso_speed;
    AnisoPoint at = aniso_solid_point(aniso_position);
    AnisoShade shade = aniso_filtered_shade(aniso_tiles, settings, at, 0.0);
    vec3 color = shade.color.rgb / max(shade.color.a, 0.000001);
    vec3 glow = color * shade.emission;
    color -= glow;
    if (OUTPUT_IS_SRGB) {
        color = ani_for_compatibility(color);
        glow = ani_for_compatibility(glow);
    }
    ALBEDO = color;
    EMISSION = glow;
    ROUGHNESS = shade.roughness;
    METALLIC = shade.metallic;
    NORMAL = aniso_drawn_bump(NORMAL, shade.slope, at, mat3(dFdx(VERTEX), dFdy(VERTEX), vec3(0.0)));
}
