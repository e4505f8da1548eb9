uniform highp sampler2DArray tiles; // Linear RGBA, bilinear and repeating.
in vec3 vPosition;
out vec4 color;

void main() {
    AnisoPoint at = aniso_solid_point(vPosition);
    AnisoSample n = aniso_noise(tiles, aniso_settings(), at);
    color = vec4(vec3(0.5 + 0.2 * n.value), 1.0);
}
