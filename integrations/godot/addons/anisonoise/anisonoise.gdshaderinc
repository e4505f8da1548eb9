// The noise library, with its numbers in uniforms that an AnisoNoiseMaterial sets.
// ANISO_OPTIONS must be defined first; that material does it for you.

uniform sampler2DArray aniso_tiles : filter_linear, repeat_enable;
uniform vec4 aniso_numbers[160];
uniform float aniso_speed = 1.0;

vec4 ani_number(int a_index) {
    return aniso_numbers[a_index];
}

bool ani_option(int a_bit) {
    return (ANISO_OPTIONS & a_bit) != 0;
}

#include "res://addons/anisonoise/generated/library.gdshaderinc"
