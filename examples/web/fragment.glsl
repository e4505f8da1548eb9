uniform highp sampler2DArray tiles; // Linear RGBA, bilinear and repeating.
in vec3 vPosition;
in vec2 vUv;
out vec4 color;

void main() {
    AnisoPoint at = aniso_point(vPosition, vUv);
    AnisoSample n = aniso_noise(tiles, aniso_settings(), at);
    color = vec4(vec3(0.5 + 0.2 * n.value), 1.0);
}
