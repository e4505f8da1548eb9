#define TILE_PARAMETERS Texture2DArray<float4> tiles, SamplerState tile_sampler
#define TILES tiles, tile_sampler
#include "probe.h"

Texture2DArray<float4> bound_tiles : register(t0);
SamplerState bound_sampler : register(s1);

float4 main(float4 pixel : SV_Position) : SV_Target {
    return probe(bound_tiles, bound_sampler, pixel.xy);
}
