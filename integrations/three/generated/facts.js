// Made by `anisonoise integrations`, from the WGSL library and the presets. Do not edit it.
export default {
  "keys": {
    "color.amplitude": {
      "default": 1.0,
      "help": "How far one deviation of noise moves along the colours",
      "kind": "number",
      "limits": [
        -1000000.0,
        1000000.0
      ],
      "slider": [
        0.0,
        3.0
      ]
    },
    "color.filter": {
      "default": "gaussian",
      "help": "How the colours are averaged over a pixel",
      "kind": [
        "gaussian",
        "summed",
        "mip",
        "none"
      ],
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "color.repeat": {
      "default": false,
      "help": "Whether the index is taken modulo 1, or clamped to the stops",
      "kind": "switch",
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "color.stops": {
      "default": null,
      "help": "From 1 to 64, in rising order. The default is black to white over ±3 deviations",
      "kind": "other",
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "color.swell": {
      "default": 0.0,
      "help": "The amplitude's growth per second. Once it has grown by half the colours' span, it falls back",
      "kind": "number",
      "limits": [
        -1000000.0,
        1000000.0
      ],
      "slider": [
        0.0,
        0.2
      ]
    },
    "finish.bump": {
      "default": 0.0,
      "help": "The slope that the noise gives the surface, for an octave at the lowest frequency",
      "kind": "number",
      "limits": [
        -100.0,
        100.0
      ],
      "slider": [
        -1.0,
        1.0
      ]
    },
    "finish.emission": {
      "default": 0.0,
      "help": "The share of the colour that shows without lighting",
      "kind": "number",
      "limits": [
        0.0,
        1.0
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "finish.metallic": {
      "default": 0.0,
      "help": "From 0 for a dielectric to 1 for a metal",
      "kind": "number",
      "limits": [
        0.0,
        1.0
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "finish.roughness": {
      "default": 0.8,
      "help": "Perceptual roughness, as in glTF",
      "kind": "number",
      "limits": [
        0.0,
        1.0
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "noise.evolve": {
      "default": 0.0,
      "help": "Fresh patterns per second. Contrast stays constant as one becomes the next",
      "kind": "number",
      "limits": [
        0.0,
        1000.0
      ],
      "slider": [
        0.0,
        4.0
      ]
    },
    "noise.filter": {
      "default": "anisotropic",
      "help": "How detail too fine for a pixel is removed",
      "kind": [
        "anisotropic",
        "isotropic",
        "none"
      ],
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "noise.fit": {
      "default": "heuristic",
      "help": "How a surface set compensates for distortion; `none` leaves it showing",
      "kind": [
        "heuristic",
        "least-squares",
        "none"
      ],
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "noise.frequency": {
      "default": 8.0,
      "help": "Cycles per surface unit at the centre of the lowest octave",
      "kind": "number",
      "limits": [
        1e-9,
        1000000000.0
      ],
      "slider": [
        0.25,
        256.0
      ]
    },
    "noise.gradient": {
      "default": false,
      "help": "Whether samples carry a gradient, which gives hard colour steps their exact width. It takes a surface set three to five times the fetches, and a volume no more. A bump turns it on",
      "kind": "switch",
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "noise.lacunarity": {
      "default": 2.0,
      "help": "Each octave has this many times the frequency of the one before. A surface set needs 2",
      "kind": "number",
      "limits": [
        1.0,
        8.0
      ],
      "slider": [
        1.0,
        4.0
      ]
    },
    "noise.mapping": {
      "default": "seamless",
      "help": "Where a surface set follows a mesh's UVs; `uv` leaves seams showing",
      "kind": [
        "seamless",
        "uv",
        "projected"
      ],
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "noise.octaves": {
      "default": 4,
      "help": "How many layers of ever finer noise are summed",
      "kind": "count",
      "limits": [
        1.0,
        24.0
      ],
      "slider": [
        1.0,
        12.0
      ]
    },
    "noise.period": {
      "default": null,
      "help": "Seconds after which the animation loops. `evolve` is rounded to fit, to at least two patterns a loop",
      "kind": "number",
      "limits": [
        0.001,
        1000000.0
      ],
      "slider": [
        0.25,
        64.0
      ]
    },
    "noise.persistence": {
      "default": 0.5,
      "help": "Each octave has this many times the amplitude of the one before",
      "kind": "number",
      "limits": [
        0.0,
        4.0
      ],
      "slider": [
        0.0,
        1.2
      ]
    },
    "noise.prewarp": {
      "default": true,
      "help": "Whether a surface set undoes strong stretch by warping the lookup. Without it only the bands compensate, as in the paper",
      "kind": "switch",
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "noise.probes": {
      "default": 1,
      "help": "The most places along a long footprint at which the whole material is evaluated. More keep colour sharp at grazing angles, and only those pixels pay",
      "kind": "count",
      "limits": [
        1.0,
        64.0
      ],
      "slider": [
        1.0,
        16.0
      ]
    },
    "noise.scroll": {
      "default": [
        0.0,
        0.0
      ],
      "help": "Wavelengths of the lowest octave per second, along u and v; for a volume, x and y",
      "kind": "vector",
      "limits": [
        -10000.0,
        10000.0
      ],
      "slider": [
        -10000.0,
        10000.0
      ]
    },
    "noise.seed": {
      "default": 0,
      "help": "Selects the pattern",
      "kind": "seed",
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "noise.shape": {
      "default": "fractal",
      "help": "What is done to each octave",
      "kind": [
        "fractal",
        "turbulence",
        "ridges"
      ],
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "noise.sigma": {
      "default": 0.5,
      "help": "The pixel filter's Gaussian, in pixels",
      "kind": "number",
      "limits": [
        0.0,
        100.0
      ],
      "slider": [
        0.0,
        2.0
      ]
    },
    "noise.smooth": {
      "default": false,
      "help": "Whether magnified octaves are interpolated smoothly, so that contours and slopes show no texel grid. Only those octaves pay for it",
      "kind": "switch",
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "noise.tiling": {
      "default": "periodic",
      "help": "How a surface set covers the plane",
      "kind": [
        "periodic",
        "wang",
        "blend"
      ],
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "noise.warp": {
      "default": 0.0,
      "help": "How far more noise displaces the position, as a deviation in wavelengths of the lowest octave. This domain warp needs a volume",
      "kind": "number",
      "limits": [
        0.0,
        16.0
      ],
      "slider": [
        0.0,
        1.5
      ]
    },
    "noise.warp-frequency": {
      "default": 1.0,
      "help": "The warp's lowest frequency, as a multiple of the noise's",
      "kind": "number",
      "limits": [
        0.0625,
        16.0
      ],
      "slider": [
        0.0625,
        4.0
      ]
    },
    "noise.warp-octaves": {
      "default": 1,
      "help": "The warp's own octaves. Each costs as much as three of the noise's",
      "kind": "count",
      "limits": [
        1.0,
        6.0
      ],
      "slider": [
        1.0,
        6.0
      ]
    },
    "noise.weights": {
      "default": "pixel",
      "help": "Where a surface set's weights are computed on a mesh",
      "kind": [
        "pixel",
        "vertex"
      ],
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "quadric.constant": {
      "default": 0.0,
      "help": "The constant term",
      "kind": "number",
      "limits": [
        -1000000000.0,
        1000000000.0
      ],
      "slider": [
        -4.0,
        4.0
      ]
    },
    "quadric.linear": {
      "default": [
        0.0,
        0.0,
        0.0
      ],
      "help": "The factors on x, y and z",
      "kind": "vector",
      "limits": [
        -1000000000.0,
        1000000000.0
      ],
      "slider": [
        -1000000000.0,
        1000000000.0
      ]
    },
    "quadric.products": {
      "default": [
        0.0,
        0.0,
        0.0
      ],
      "help": "The factors on xy, xz and yz",
      "kind": "vector",
      "limits": [
        -1000000000.0,
        1000000000.0
      ],
      "slider": [
        -1000000000.0,
        1000000000.0
      ]
    },
    "quadric.squares": {
      "default": [
        0.0,
        0.0,
        0.0
      ],
      "help": "The factors on x², y² and z²",
      "kind": "vector",
      "limits": [
        -1000000000.0,
        1000000000.0
      ],
      "slider": [
        -1000000000.0,
        1000000000.0
      ]
    },
    "solid.fade": {
      "default": true,
      "help": "Whether an octave fades out as it becomes too fine. Without it only the colour map is filtered, as in Hart's paper",
      "kind": "switch",
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "solid.fixed-point-bits": {
      "default": null,
      "help": "Holds positions in fixed point with this many fractional bits, as reduced hardware would",
      "kind": "count",
      "limits": [
        0.0,
        23.0
      ],
      "slider": [
        2.0,
        12.0
      ]
    },
    "solid.scale": {
      "default": [
        1.0,
        1.0,
        1.0
      ],
      "help": "A factor on the frequency along x, y and z",
      "kind": "vector",
      "limits": [
        -1000.0,
        1000.0
      ],
      "slider": [
        -1000.0,
        1000.0
      ]
    },
    "solid.terms": {
      "default": null,
      "help": "Replaces the octaves, if not empty",
      "kind": "other",
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "steering.direction": {
      "default": [
        1.0,
        0.0,
        0.0
      ],
      "help": "In the mesh's own space. A flow map replaces it",
      "kind": "vector",
      "limits": [
        -1000000.0,
        1000000.0
      ],
      "slider": [
        -1000000.0,
        1000000.0
      ]
    },
    "steering.map": {
      "default": null,
      "help": "An image with a direction in UV in red and green",
      "kind": "other",
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    },
    "steering.map-octaves": {
      "default": 0.0,
      "help": "Octaves by which the map's full blue raises the frequency, and no blue lowers it",
      "kind": "number",
      "limits": [
        -8.0,
        8.0
      ],
      "slider": [
        0.0,
        4.0
      ]
    },
    "steering.strength": {
      "default": 1.0,
      "help": "How many times longer features are along the direction",
      "kind": "number",
      "limits": [
        1.0,
        32.0
      ],
      "slider": [
        1.0,
        32.0
      ]
    },
    "texture.displacement": {
      "default": [
        0.0,
        0.0
      ],
      "help": "How far one deviation of noise moves the lookup, in UV",
      "kind": "vector",
      "limits": [
        -1000.0,
        1000.0
      ],
      "slider": [
        -1000.0,
        1000.0
      ]
    },
    "texture.image": {
      "default": null,
      "help": "The image, in sRGB",
      "kind": "other",
      "limits": [
        -3.4028235e+38,
        3.4028235e+38
      ],
      "slider": [
        0.0,
        1.0
      ]
    }
  },
  "models": {
    "anisotropic": {
      "pattern": false,
      "shapes": {
        "fractal": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.0,
            0.0,
            1.0
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "ridges": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.16666667,
            0.63121784,
            -2.5567646
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "turbulence": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.0,
            0.7978845,
            1.6588966
          ],
          "shares": [
            0.0,
            0.0
          ]
        }
      },
      "solid": false
    },
    "brick": {
      "pattern": true,
      "shapes": {
        "fractal": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.0,
            0.0,
            1.0
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "ridges": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.16666667,
            0.63121784,
            -2.5567646
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "turbulence": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.0,
            0.7978845,
            1.6588966
          ],
          "shares": [
            0.0,
            0.0
          ]
        }
      },
      "solid": false
    },
    "crater": {
      "pattern": true,
      "shapes": {
        "fractal": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.0,
            0.0,
            1.0
          ],
          "shares": [
            0.041695032,
            0.05459135
          ]
        },
        "ridges": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.16666667,
            0.63121784,
            -2.5567646
          ],
          "shares": [
            0.041695032,
            0.05459135
          ]
        },
        "turbulence": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.0,
            0.7978845,
            1.6588966
          ],
          "shares": [
            0.041695032,
            0.05459135
          ]
        }
      },
      "solid": false
    },
    "perlin": {
      "pattern": false,
      "shapes": {
        "fractal": {
          "depth": 0.2389,
          "lattice": [
            3.7037036,
            0.5871,
            0.0,
            1.0
          ],
          "shape": [
            0.0,
            0.0,
            1.0
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "ridges": {
          "depth": 0.2389,
          "lattice": [
            3.7037036,
            0.5871,
            -0.036309455,
            1.0109249
          ],
          "shape": [
            0.16666667,
            0.63121784,
            -2.5567646
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "turbulence": {
          "depth": 0.2389,
          "lattice": [
            3.7037036,
            0.5871,
            0.020373283,
            1.0460187
          ],
          "shape": [
            0.0,
            0.7978845,
            1.6588966
          ],
          "shares": [
            0.0,
            0.0
          ]
        }
      },
      "solid": true
    },
    "perlin-2d": {
      "pattern": false,
      "shapes": {
        "fractal": {
          "depth": 0.0,
          "lattice": [
            4.636069,
            0.6517,
            0.0,
            1.0
          ],
          "shape": [
            0.0,
            0.0,
            1.0
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "ridges": {
          "depth": 0.0,
          "lattice": [
            4.636069,
            0.6517,
            -0.04726257,
            1.0120249
          ],
          "shape": [
            0.16666667,
            0.63121784,
            -2.5567646
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "turbulence": {
          "depth": 0.0,
          "lattice": [
            4.636069,
            0.6517,
            0.030393973,
            1.0448931
          ],
          "shape": [
            0.0,
            0.7978845,
            1.6588966
          ],
          "shares": [
            0.0,
            0.0
          ]
        }
      },
      "solid": true
    },
    "toy-ball": {
      "pattern": true,
      "shapes": {
        "fractal": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.0,
            0.0,
            1.0
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "ridges": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.16666667,
            0.63121784,
            -2.5567646
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "turbulence": {
          "depth": 0.0,
          "lattice": [
            1.0,
            1.0,
            1.0,
            1.0
          ],
          "shape": [
            0.0,
            0.7978845,
            1.6588966
          ],
          "shares": [
            0.0,
            0.0
          ]
        }
      },
      "solid": false
    },
    "value": {
      "pattern": false,
      "shapes": {
        "fractal": {
          "depth": 0.2459,
          "lattice": [
            2.7048957,
            0.4046,
            0.0,
            1.0
          ],
          "shape": [
            0.0,
            0.0,
            1.0
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "ridges": {
          "depth": 0.2459,
          "lattice": [
            2.7048957,
            0.4046,
            -0.054805797,
            1.0127543
          ],
          "shape": [
            0.16666667,
            0.63121784,
            -2.5567646
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "turbulence": {
          "depth": 0.2459,
          "lattice": [
            2.7048957,
            0.4046,
            0.034589283,
            1.0555142
          ],
          "shape": [
            0.0,
            0.7978845,
            1.6588966
          ],
          "shares": [
            0.0,
            0.0
          ]
        }
      },
      "solid": true
    },
    "value-linear": {
      "pattern": false,
      "shapes": {
        "fractal": {
          "depth": 0.2113,
          "lattice": [
            3.1816735,
            0.3898,
            0.0,
            1.0
          ],
          "shape": [
            0.0,
            0.0,
            1.0
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "ridges": {
          "depth": 0.2113,
          "lattice": [
            3.1816735,
            0.3898,
            -0.037468776,
            1.0070946
          ],
          "shape": [
            0.16666667,
            0.63121784,
            -2.5567646
          ],
          "shares": [
            0.0,
            0.0
          ]
        },
        "turbulence": {
          "depth": 0.2113,
          "lattice": [
            3.1816735,
            0.3898,
            0.02366907,
            1.0367329
          ],
          "shape": [
            0.0,
            0.7978845,
            1.6588966
          ],
          "shares": [
            0.0,
            0.0
          ]
        }
      },
      "solid": true
    }
  },
  "offsets": {
    "clock": 1,
    "counts": 11,
    "finish": 10,
    "fit": 5,
    "lattice": 7,
    "lists": 19,
    "palette": 15,
    "probes": 9,
    "quadric": 12,
    "scroll_and_seed": 2,
    "shape": 6,
    "spectrum": 0,
    "steering": 4,
    "timing": 8,
    "warp_and_sigma": 3
  },
  "options": [
    "filter",
    "isotropic",
    "per_octave",
    "gradient",
    "smooth",
    "evolve",
    "epoch",
    "domain_warp",
    "probed",
    "repeat",
    "solid",
    "pattern",
    "fade",
    "solid_loops",
    "color_filtered",
    "anisotropic",
    "perlin",
    "perlin-2d",
    "value",
    "value-linear",
    "brick",
    "toy-ball",
    "crater"
  ],
  "presets": {
    "brick": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": 0.0,
            "color": "#d3cdc0"
          },
          {
            "at": 0.5,
            "color": "#7a2a1c"
          },
          {
            "at": 1.0,
            "color": "#b5583a"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.9
      },
      "model": "brick",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 4.0,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 4,
        "persistence": 0.5,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "units": "fitted"
    },
    "brushed-metal": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -3.0,
            "color": "#94989e"
          },
          {
            "at": 3.0,
            "color": "#e6e9ed"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.025,
        "emission": 0.0,
        "metallic": 1.0,
        "roughness": 0.36
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 24.0,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 4,
        "persistence": 0.8,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "steering": {
        "direction": [
          1.0,
          0.0,
          0.0
        ],
        "map-octaves": 0.0,
        "strength": 16.0
      },
      "units": "fitted"
    },
    "camouflage": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -0.85,
            "color": "#1d1f1a"
          },
          {
            "at": -0.85,
            "color": "#5b4631"
          },
          {
            "at": -0.15,
            "color": "#5b4631"
          },
          {
            "at": -0.15,
            "color": "#4f6637"
          },
          {
            "at": 0.65,
            "color": "#4f6637"
          },
          {
            "at": 0.65,
            "color": "#b3a678"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.9
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 3.0,
        "gradient": true,
        "mapping": "seamless",
        "octaves": 4,
        "persistence": 0.45,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "units": "fitted"
    },
    "carrara": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -2.0,
            "color": "#e9e6e0"
          },
          {
            "at": -0.3,
            "color": "#dedcd8"
          },
          {
            "at": 0.6,
            "color": "#c6c7c9"
          },
          {
            "at": 1.1,
            "color": "#a9abb0"
          },
          {
            "at": 1.36,
            "color": "#a39372"
          },
          {
            "at": 1.55,
            "color": "#66676d"
          },
          {
            "at": 2.0,
            "color": "#393a40"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.15
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 0.9,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 6,
        "persistence": 0.5,
        "prewarp": true,
        "probes": 4,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "ridges",
        "sigma": 0.5,
        "smooth": true,
        "tiling": "periodic",
        "warp": 0.12,
        "warp-octaves": 4,
        "weights": "pixel"
      },
      "steering": {
        "direction": [
          1.0,
          0.8,
          0.3
        ],
        "map-octaves": 0.0,
        "strength": 2.5
      },
      "tiles": "volume",
      "units": "fitted"
    },
    "clouds": {
      "color": {
        "amplitude": 1.0,
        "filter": "summed",
        "repeat": false,
        "stops": [
          {
            "at": -0.6,
            "color": "#2f6cc4"
          },
          {
            "at": 0.1,
            "color": "#4a86d4"
          },
          {
            "at": 0.7,
            "color": "#b3cdee"
          },
          {
            "at": 1.4,
            "color": "#ffffff"
          },
          {
            "at": 2.8,
            "color": "#cdd3de"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 1.0,
        "metallic": 0.0,
        "roughness": 0.8
      },
      "model": "perlin",
      "noise": {
        "evolve": 0.03,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 1.1,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 7,
        "persistence": 0.53,
        "prewarp": true,
        "scroll": [
          0.05,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "units": "fitted"
    },
    "crater": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": 0.0,
            "color": "#7d7b78"
          },
          {
            "at": 0.5,
            "color": "#565553"
          },
          {
            "at": 1.0,
            "color": "#d0cec8"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.9,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.95
      },
      "model": "crater",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 5.0,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 4,
        "persistence": 0.5,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "units": "fitted"
    },
    "earth": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -1.6,
            "color": "#061a45"
          },
          {
            "at": -0.1,
            "color": "#0d3a78"
          },
          {
            "at": 0.22,
            "color": "#1c6fa3"
          },
          {
            "at": 0.3,
            "color": "#4db3bd"
          },
          {
            "at": 0.3,
            "color": "#d3c48e"
          },
          {
            "at": 0.38,
            "color": "#4c7f35"
          },
          {
            "at": 0.9,
            "color": "#24501f"
          },
          {
            "at": 1.35,
            "color": "#8f7c47"
          },
          {
            "at": 1.8,
            "color": "#6b5a48"
          },
          {
            "at": 2.05,
            "color": "#ffffff"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.55
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 0.75,
        "gradient": true,
        "lacunarity": 2.1,
        "mapping": "seamless",
        "octaves": 9,
        "persistence": 0.6,
        "prewarp": true,
        "probes": 2,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 1,
        "shape": "fractal",
        "sigma": 0.5,
        "smooth": true,
        "tiling": "periodic",
        "warp": 0.06,
        "weights": "pixel"
      },
      "tiles": "volume",
      "units": "fitted"
    },
    "fire": {
      "color": {
        "amplitude": 0.15,
        "filter": "summed",
        "repeat": false,
        "stops": [
          {
            "at": -0.1,
            "color": "#fffde8"
          },
          {
            "at": 0.2,
            "color": "#ffd94a"
          },
          {
            "at": 0.42,
            "color": "#fa8a15"
          },
          {
            "at": 0.6,
            "color": "#c92f06"
          },
          {
            "at": 0.75,
            "color": "#4d0903"
          },
          {
            "at": 0.9,
            "color": "#000000"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 1.0,
        "metallic": 0.0,
        "roughness": 0.8
      },
      "model": "perlin",
      "noise": {
        "evolve": 0.4,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 2.2,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 5,
        "persistence": 0.55,
        "prewarp": true,
        "scroll": [
          0.0,
          1.2
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "quadric": {
        "constant": 0.5,
        "linear": [
          0.0,
          0.6,
          0.0
        ],
        "products": [
          0.0,
          0.0,
          0.0
        ],
        "squares": [
          0.0,
          0.0,
          0.0
        ]
      },
      "solid": {
        "fade": true,
        "scale": [
          1.0,
          0.4,
          1.0
        ]
      },
      "units": "fitted"
    },
    "flame": {
      "color": {
        "amplitude": 0.14,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -0.1,
            "color": "#fffbe0"
          },
          {
            "at": 0.2,
            "color": "#ffd23f"
          },
          {
            "at": 0.42,
            "color": "#f77f12"
          },
          {
            "at": 0.6,
            "color": "#c42c07"
          },
          {
            "at": 0.76,
            "color": "#520a04"
          },
          {
            "at": 0.95,
            "color": "#0d0404"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 1.0,
        "metallic": 0.0,
        "roughness": 0.8
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 1.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 2.2,
        "gradient": false,
        "mapping": "projected",
        "octaves": 5,
        "period": 4.0,
        "persistence": 0.55,
        "prewarp": true,
        "scroll": [
          0.0,
          1.2
        ],
        "seed": 0,
        "shape": "turbulence",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "quadric": {
        "constant": 0.5,
        "linear": [
          0.0,
          0.6,
          0.0
        ],
        "products": [
          0.0,
          0.0,
          0.0
        ],
        "squares": [
          0.0,
          0.0,
          0.0
        ]
      },
      "steering": {
        "direction": [
          0.0,
          1.0,
          0.0
        ],
        "map-octaves": 0.0,
        "strength": 3.0
      },
      "units": "fitted"
    },
    "grey": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -3.0,
            "color": "#000000"
          },
          {
            "at": -2.25,
            "color": "#202020"
          },
          {
            "at": -1.25,
            "color": "#4a4a4a"
          },
          {
            "at": 0.0,
            "color": "#808080"
          },
          {
            "at": 1.5,
            "color": "#bfbfbf"
          },
          {
            "at": 3.0,
            "color": "#ffffff"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.8
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 8.0,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 4,
        "persistence": 0.5,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "units": "fitted"
    },
    "jupiter": {
      "color": {
        "amplitude": 0.06,
        "filter": "gaussian",
        "repeat": true,
        "stops": [
          {
            "at": 0.0,
            "color": "#efe3cb"
          },
          {
            "at": 0.12,
            "color": "#d9b88c"
          },
          {
            "at": 0.22,
            "color": "#a05a32"
          },
          {
            "at": 0.3,
            "color": "#7a4128"
          },
          {
            "at": 0.38,
            "color": "#d7a878"
          },
          {
            "at": 0.48,
            "color": "#f4ecdc"
          },
          {
            "at": 0.58,
            "color": "#a9a9a6"
          },
          {
            "at": 0.68,
            "color": "#e2cba4"
          },
          {
            "at": 0.8,
            "color": "#b9773f"
          },
          {
            "at": 0.9,
            "color": "#dcb98b"
          },
          {
            "at": 1.0,
            "color": "#efe3cb"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.9
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 2.6,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 5,
        "persistence": 0.55,
        "prewarp": true,
        "probes": 2,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "smooth": true,
        "tiling": "periodic",
        "warp": 0.22,
        "warp-frequency": 1.2,
        "warp-octaves": 2,
        "weights": "pixel"
      },
      "quadric": {
        "constant": 0.0,
        "linear": [
          0.0,
          1.5,
          0.0
        ],
        "products": [
          0.0,
          0.0,
          0.0
        ],
        "squares": [
          0.0,
          0.0,
          0.0
        ]
      },
      "steering": {
        "direction": [
          1.0,
          0.0,
          0.0
        ],
        "map-octaves": 0.0,
        "strength": 2.0
      },
      "tiles": "volume",
      "units": "fitted"
    },
    "lava": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -1.5,
            "color": "#14100f"
          },
          {
            "at": 0.3,
            "color": "#2e1c17"
          },
          {
            "at": 0.8,
            "color": "#801505"
          },
          {
            "at": 1.25,
            "color": "#eb5a0c"
          },
          {
            "at": 1.7,
            "color": "#ffc53d"
          },
          {
            "at": 2.1,
            "color": "#fff6c9"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": -0.08,
        "emission": 0.7,
        "metallic": 0.0,
        "roughness": 0.6
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.15,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 2.0,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 6,
        "persistence": 0.5,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "ridges",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "units": "fitted"
    },
    "magma": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -1.8,
            "color": "#2b2726"
          },
          {
            "at": -0.2,
            "color": "#171312"
          },
          {
            "at": 0.45,
            "color": "#2a0c07"
          },
          {
            "at": 0.8,
            "color": "#8c1504"
          },
          {
            "at": 1.1,
            "color": "#e8480a"
          },
          {
            "at": 1.4,
            "color": "#ffa21f"
          },
          {
            "at": 1.75,
            "color": "#fff0a8"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": -0.1,
        "emission": 0.6,
        "metallic": 0.0,
        "roughness": 0.5
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.1,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 1.6,
        "gradient": false,
        "lacunarity": 2.2,
        "mapping": "seamless",
        "octaves": 6,
        "persistence": 0.5,
        "prewarp": true,
        "probes": 4,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "ridges",
        "sigma": 0.5,
        "smooth": true,
        "tiling": "periodic",
        "warp": 0.14,
        "weights": "pixel"
      },
      "tiles": "volume",
      "units": "fitted"
    },
    "malachite": {
      "color": {
        "amplitude": 0.95,
        "filter": "gaussian",
        "repeat": true,
        "stops": [
          {
            "at": 0.0,
            "color": "#03261a"
          },
          {
            "at": 0.12,
            "color": "#0a5c3a"
          },
          {
            "at": 0.3,
            "color": "#17935e"
          },
          {
            "at": 0.36,
            "color": "#05371f"
          },
          {
            "at": 0.44,
            "color": "#0f7a4b"
          },
          {
            "at": 0.62,
            "color": "#4fc690"
          },
          {
            "at": 0.72,
            "color": "#a6e6c3"
          },
          {
            "at": 0.78,
            "color": "#1c9a62"
          },
          {
            "at": 0.92,
            "color": "#084b2e"
          },
          {
            "at": 1.0,
            "color": "#03261a"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.15
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 0.8,
        "gradient": true,
        "mapping": "seamless",
        "octaves": 5,
        "persistence": 0.3,
        "prewarp": true,
        "probes": 4,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "turbulence",
        "sigma": 0.5,
        "smooth": true,
        "tiling": "periodic",
        "warp": 0.08,
        "warp-frequency": 1.5,
        "weights": "pixel"
      },
      "tiles": "volume",
      "units": "fitted"
    },
    "marble": {
      "color": {
        "amplitude": 0.19,
        "filter": "summed",
        "repeat": true,
        "stops": [
          {
            "at": 0.0,
            "color": "#f1efe9"
          },
          {
            "at": 0.28,
            "color": "#e4e2dd"
          },
          {
            "at": 0.42,
            "color": "#b4b7bb"
          },
          {
            "at": 0.485,
            "color": "#6b717d"
          },
          {
            "at": 0.5,
            "color": "#353a46"
          },
          {
            "at": 0.52,
            "color": "#8d929b"
          },
          {
            "at": 0.6,
            "color": "#d8d7d4"
          },
          {
            "at": 0.76,
            "color": "#f1efe9"
          },
          {
            "at": 0.8,
            "color": "#c2b294"
          },
          {
            "at": 0.83,
            "color": "#ece9e1"
          },
          {
            "at": 1.0,
            "color": "#f1efe9"
          }
        ],
        "swell": 0.02
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.22
      },
      "model": "perlin",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 0.7,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 7,
        "persistence": 0.56,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "turbulence",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "quadric": {
        "constant": 0.0,
        "linear": [
          1.2,
          1.0,
          0.6
        ],
        "products": [
          0.0,
          0.0,
          0.0
        ],
        "squares": [
          0.0,
          0.0,
          0.0
        ]
      },
      "units": "fitted"
    },
    "oak": {
      "color": {
        "amplitude": 0.4,
        "filter": "gaussian",
        "repeat": true,
        "stops": [
          {
            "at": 0.0,
            "color": "#c8975c"
          },
          {
            "at": 0.35,
            "color": "#bd874e"
          },
          {
            "at": 0.7,
            "color": "#96602f"
          },
          {
            "at": 0.9,
            "color": "#5e3618"
          },
          {
            "at": 1.0,
            "color": "#c8975c"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.006,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.42
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 1.3,
        "gradient": false,
        "lacunarity": 3.2,
        "mapping": "seamless",
        "octaves": 5,
        "persistence": 0.4,
        "prewarp": true,
        "probes": 4,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "smooth": true,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "quadric": {
        "constant": 0.0,
        "linear": [
          6.0,
          0.9,
          8.0
        ],
        "products": [
          -0.6,
          0.0,
          -0.3
        ],
        "squares": [
          2.4,
          0.0,
          2.4
        ]
      },
      "steering": {
        "direction": [
          0.1,
          1.0,
          0.05
        ],
        "map-octaves": 0.0,
        "strength": 12.0
      },
      "tiles": "volume",
      "units": "fitted"
    },
    "planet": {
      "color": {
        "amplitude": 1.0,
        "filter": "summed",
        "repeat": false,
        "stops": [
          {
            "at": -1.8,
            "color": "#081f4d"
          },
          {
            "at": -0.1,
            "color": "#134a8c"
          },
          {
            "at": 0.22,
            "color": "#2b87b0"
          },
          {
            "at": 0.27,
            "color": "#cdbf8c"
          },
          {
            "at": 0.4,
            "color": "#4d8038"
          },
          {
            "at": 1.0,
            "color": "#2a5424"
          },
          {
            "at": 1.5,
            "color": "#85714a"
          },
          {
            "at": 1.95,
            "color": "#8a8078"
          },
          {
            "at": 2.15,
            "color": "#ffffff"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.6
      },
      "model": "perlin",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 0.8,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 8,
        "persistence": 0.56,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 4,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "units": "fitted"
    },
    "rock": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -2.0,
            "color": "#17140f"
          },
          {
            "at": -1.3,
            "color": "#403830"
          },
          {
            "at": -0.6,
            "color": "#6d655c"
          },
          {
            "at": 0.1,
            "color": "#8d857a"
          },
          {
            "at": 0.9,
            "color": "#9c8f7b"
          },
          {
            "at": 1.7,
            "color": "#b0936a"
          },
          {
            "at": 2.6,
            "color": "#d6cbb4"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.085,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.85
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 1.7,
        "gradient": false,
        "lacunarity": 2.2,
        "mapping": "seamless",
        "octaves": 7,
        "persistence": 0.55,
        "prewarp": true,
        "probes": 4,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "turbulence",
        "sigma": 0.5,
        "smooth": true,
        "tiling": "periodic",
        "warp": 0.1,
        "warp-frequency": 0.5,
        "weights": "pixel"
      },
      "steering": {
        "direction": [
          1.0,
          0.35,
          0.2
        ],
        "map-octaves": 0.0,
        "strength": 1.4
      },
      "tiles": "volume",
      "units": "fitted"
    },
    "rust": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -2.2,
            "color": "#3f8a96"
          },
          {
            "at": -0.5,
            "color": "#347782"
          },
          {
            "at": -0.15,
            "color": "#6d8478"
          },
          {
            "at": 0.0,
            "color": "#b0a487"
          },
          {
            "at": 0.0,
            "color": "#3a1c0e"
          },
          {
            "at": 0.15,
            "color": "#a9561c"
          },
          {
            "at": 0.6,
            "color": "#7c3413"
          },
          {
            "at": 1.2,
            "color": "#4a2112"
          },
          {
            "at": 2.2,
            "color": "#241410"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.022,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.6
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 1.5,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 8,
        "persistence": 0.68,
        "prewarp": true,
        "probes": 4,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 2,
        "shape": "fractal",
        "sigma": 0.5,
        "smooth": true,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "tiles": "volume",
      "units": "fitted"
    },
    "stone": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -1.9,
            "color": "#2c2823"
          },
          {
            "at": -1.1,
            "color": "#5f574c"
          },
          {
            "at": -0.2,
            "color": "#8b8273"
          },
          {
            "at": 0.9,
            "color": "#a89f8d"
          },
          {
            "at": 2.6,
            "color": "#d2cbbb"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.075,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.75
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 2.5,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 7,
        "persistence": 0.58,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "turbulence",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "units": "fitted"
    },
    "terrain": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": -2.0,
            "color": "#061a3d"
          },
          {
            "at": -0.5,
            "color": "#0f4478"
          },
          {
            "at": -0.08,
            "color": "#2f8fa8"
          },
          {
            "at": -0.05,
            "color": "#d8c893"
          },
          {
            "at": 0.08,
            "color": "#5f8c3c"
          },
          {
            "at": 0.7,
            "color": "#27501f"
          },
          {
            "at": 1.25,
            "color": "#6e5d3e"
          },
          {
            "at": 1.7,
            "color": "#756b62"
          },
          {
            "at": 1.9,
            "color": "#f2f4f7"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.12,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.7
      },
      "model": "anisotropic",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 1.3,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 8,
        "persistence": 0.55,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 3,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "units": "fitted"
    },
    "toy-ball": {
      "color": {
        "amplitude": 1.0,
        "filter": "gaussian",
        "repeat": false,
        "stops": [
          {
            "at": 0.0,
            "color": "#f5c71a"
          },
          {
            "at": 0.5,
            "color": "#1d4fb3"
          },
          {
            "at": 1.0,
            "color": "#d61f26"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.3
      },
      "model": "toy-ball",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 1.0,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 4,
        "persistence": 0.5,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "units": "fitted"
    },
    "water": {
      "color": {
        "amplitude": 1.0,
        "filter": "summed",
        "repeat": false,
        "stops": [
          {
            "at": -2.2,
            "color": "#02101f"
          },
          {
            "at": -0.5,
            "color": "#083356"
          },
          {
            "at": 0.8,
            "color": "#115f85"
          },
          {
            "at": 1.9,
            "color": "#3f9db5"
          },
          {
            "at": 2.9,
            "color": "#d9f1f2"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.12,
        "emission": 0.4,
        "metallic": 0.0,
        "roughness": 0.2
      },
      "model": "perlin",
      "noise": {
        "evolve": 0.4,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 3.0,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 5,
        "persistence": 0.6,
        "prewarp": true,
        "scroll": [
          0.1,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "solid": {
        "fade": true,
        "scale": [
          0.45,
          1.3,
          1.3
        ]
      },
      "units": "fitted"
    },
    "wood": {
      "color": {
        "amplitude": 0.28,
        "filter": "summed",
        "repeat": true,
        "stops": [
          {
            "at": 0.0,
            "color": "#dcae72"
          },
          {
            "at": 0.45,
            "color": "#c9935a"
          },
          {
            "at": 0.78,
            "color": "#955a2c"
          },
          {
            "at": 0.92,
            "color": "#63361a"
          },
          {
            "at": 1.0,
            "color": "#dcae72"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 0.0,
        "metallic": 0.0,
        "roughness": 0.42
      },
      "model": "perlin",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 2.0,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 5,
        "persistence": 0.42,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "quadric": {
        "constant": 0.0,
        "linear": [
          3.5,
          0.0,
          5.0
        ],
        "products": [
          0.6,
          0.0,
          0.3
        ],
        "squares": [
          3.0,
          0.0,
          3.0
        ]
      },
      "solid": {
        "fade": true,
        "scale": [
          1.0,
          0.16,
          1.0
        ]
      },
      "units": "fitted"
    },
    "zone-plate": {
      "color": {
        "amplitude": 0.0,
        "filter": "summed",
        "repeat": true,
        "stops": [
          {
            "at": 0.5,
            "color": "#000000"
          },
          {
            "at": 0.5,
            "color": "#ffffff"
          }
        ],
        "swell": 0.0
      },
      "finish": {
        "bump": 0.0,
        "emission": 1.0,
        "metallic": 0.0,
        "roughness": 0.8
      },
      "model": "perlin",
      "noise": {
        "evolve": 0.0,
        "filter": "anisotropic",
        "fit": "heuristic",
        "frequency": 8.0,
        "gradient": false,
        "mapping": "seamless",
        "octaves": 1,
        "persistence": 0.5,
        "prewarp": true,
        "scroll": [
          0.0,
          0.0
        ],
        "seed": 0,
        "shape": "fractal",
        "sigma": 0.5,
        "tiling": "periodic",
        "weights": "pixel"
      },
      "quadric": {
        "constant": 0.0,
        "linear": [
          0.0,
          0.0,
          0.0
        ],
        "products": [
          0.0,
          0.0,
          0.0
        ],
        "squares": [
          50.0,
          50.0,
          0.0
        ]
      },
      "units": "fitted"
    }
  },
  "tileSets": [
    "volume",
    "compact",
    "hybrid",
    "fine",
    "sharp"
  ],
  "vectors": 160
};
