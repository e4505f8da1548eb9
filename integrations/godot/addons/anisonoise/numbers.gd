@tool
extends RefCounted
## Turns an AnisoNoiseMaterial into what the shader reads, and a preset into its settings.

const FACTS: JSON = preload("generated/facts.json")
const WORD := 0xffffffff
const EPOCH_STEP := 256.0
const MOST_GENERATIONS := 65536.0
const WARP_SQUEEZE := 6.0


## The presets that use a tile set. The classic models are not in this addon.
static func preset_names() -> Array:
	var presets: Dictionary = FACTS.data.presets
	return presets.keys().filter(func(name: String) -> bool: return presets[name].model == "anisotropic")


static func copy_preset(name: String, material: Material) -> void:
	if name not in preset_names():
		push_error("anisonoise: no preset `%s`; there are %s" % [name, ", ".join(preset_names())])
		return
	var preset: Dictionary = FACTS.data.presets[name]
	for path: String in FACTS.data.keys:
		var key := path.get_slice(".", 1)
		var property := "noise_seed" if key == "seed" else key.replace("-", "_")
		var value: Variant = preset.get(path.get_slice(".", 0), {}).get(key, FACTS.data.keys[path].default)
		if property not in material:
			continue
		if value is Array:
			value = Vector2(value[0], value[1]) if value.size() == 2 else Vector3(value[0], value[1], value[2])
		material.set(property, 0.0 if value == null else value)

	var stops: Array = preset.color.stops
	var ends := Vector2(0.0, 1.0) if preset.color.repeat else Vector2(stops[0].at, stops[-1].at)
	var colors := Gradient.new()
	colors.offsets = stops.map(func(stop: Dictionary) -> float: return inverse_lerp(ends.x, ends.y, stop.at))
	colors.colors = stops.map(func(stop: Dictionary) -> Color: return Color(stop.color))
	colors.interpolation_color_space = Gradient.GRADIENT_COLOR_SPACE_LINEAR_SRGB
	material.color_range = ends
	material.colors = colors


## The bits that choose the shader's code.
static func options(material: Material) -> int:
	var chosen := {
		"filter": true,
		"color_filtered": true,
		"gradient": true,
		"per_octave": material.shape != "fractal",
		"smooth": material.smooth,
		"evolve": _generations(material).x > 0.0,
		"epoch": _moves(material),
		"domain_warp": material.warp > 0.0,
		"probed": material.probes > 1,
		"repeat": material.repeat,
	}
	var bits := 0
	for name: String in chosen:
		bits |= int(chosen[name]) << FACTS.data.options.find(name)
	return bits


static func vectors(material: Material) -> PackedFloat32Array:
	var m := material
	var hashed := _hash((m.noise_seed & WORD) ^ _hash((m.noise_seed >> 32) & WORD))
	var generations := _generations(m)
	var seconds: float = fposmod(m.time, m.period) if m.period > 0.0 else m.time
	var along: Vector3 = m.direction.normalized()
	var squeeze: float = 1.0 + WARP_SQUEEZE * m.warp * m.warp_frequency
	var span: float = maxf(m.color_range.y - m.color_range.x, 0.000001)
	var quadric := _four(m.squares, m.constant - m.color_range.x)
	quadric += _four(m.products, m.amplitude) + _four(m.linear, 0.0)
	var stops := _stops(m)
	var ramps := []
	for index in range(1, stops.size()):
		var change: Color = stops[index][1] - stops[index - 1][1]
		ramps += [stops[index - 1][0], stops[index][0], 0.0, 0.0, change.r, change.g, change.b, change.a]
	var first: Color = stops[0][1]
	var parts := {
		"spectrum": [m.frequency, m.persistence, m.octaves, m.lacunarity],
		"clock": [fmod(seconds, EPOCH_STEP), int(seconds / EPOCH_STEP), generations.x, generations.y],
		"scroll_and_seed": [m.scroll.x, m.scroll.y, hashed >> 16, hashed & 0xffff],
		"warp_and_sigma": [m.warp, m.warp_frequency, m.warp_octaves, FACTS.data.keys["noise.sigma"].default],
		"steering": _four(along, m.strength),
		"fit": _four(m.centre, 1.0 / m.radius),
		"shape": FACTS.data.models.anisotropic.shapes[m.shape].shape,
		"probes": [m.probes, pow(m.lacunarity, m.octaves - 1) * squeeze],
		"finish": [m.bump, m.roughness, m.metallic, m.emission],
		"counts": [stops.size() - 1],
		"quadric": quadric.map(func(x: float) -> float: return x / span),
		"palette": [first.r, first.g, first.b, first.a],
		"lists": ramps,
	}
	var numbers := PackedFloat32Array()
	numbers.resize(4 * int(FACTS.data.vectors))
	for name: String in parts:
		for index: int in parts[name].size():
			numbers[4 * int(FACTS.data.offsets[name]) + index] = parts[name][index]
	return numbers


## Each place from 0 to 1, with its colour in linear light.
static func _stops(material: Material) -> Array:
	const MOST_STOPS := 64
	var colors: Gradient = material.colors if material.colors else Gradient.new()
	if colors.get_point_count() > MOST_STOPS:
		push_error("anisonoise: only the first %d colours are used" % MOST_STOPS)
	var stops := []
	for index in mini(colors.get_point_count(), MOST_STOPS):
		stops.append([colors.get_offset(index), Color(colors.get_color(index).srgb_to_linear(), 1.0)])
	if material.repeat:
		stops += [[1.0, stops[-1][1]], [1.0, stops[0][1]]]
	return stops


static func _moves(material: Material) -> bool:
	return material.evolve > 0.0 or material.scroll != Vector2.ZERO


## Patterns a second, and how many before they loop.
static func _generations(material: Material) -> Vector2:
	if material.period <= 0.0 or not _moves(material):
		return Vector2(material.evolve, MOST_GENERATIONS)
	var count := clampf(roundf(material.evolve * material.period), 2.0, MOST_GENERATIONS)
	return Vector2(count / material.period, count)


static func _four(vector: Vector3, last: float) -> Array:
	return [vector.x, vector.y, vector.z, last]


static func _hash(key: int) -> int:
	var x := ((key ^ (key >> 16)) * 0x7feb352d) & WORD
	x = ((x ^ (x >> 15)) * 0x846ca68b) & WORD
	return x ^ (x >> 16)
