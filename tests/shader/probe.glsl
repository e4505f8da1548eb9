#define float2 vec2
#define float3 vec3
#define float4 vec4
#define float2x2 mat2
#define float3x3 mat3
#define TILE_PARAMETERS highp sampler2DArray tiles
#define TILES tiles
#include "probe.h"

uniform highp sampler2DArray tiles;
out vec4 color;

void main() {
    color = probe(tiles, gl_FragCoord.xy);
}
