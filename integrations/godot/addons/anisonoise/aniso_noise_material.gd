@tool
class_name AnisoNoiseMaterial
extends ShaderMaterial
## A procedural material that fits any mesh, needs no UVs, and stays sharp at grazing angles.

const Numbers := preload("numbers.gd")
const Meshes := preload("meshes.gd")
const VOLUME: Image = preload("generated/volume.tres")
const SURFACE := "res://addons/anisonoise/surface.gdshaderinc"

static var _tiles: Texture2DArray
## One shader for each set of options.
static var _shaders: Dictionary[String, Shader] = {}

## Choosing one replaces the settings below. It is not saved; they are.
@export var preset: String = "":
	set(value):
		preset = value
		if value:
			Numbers.copy_preset(value, self)
			notify_property_list_changed()
## A shader include to use in place of surface.gdshaderinc. Start from a copy of that file.
@export var surface: ShaderInclude = preload(SURFACE):
	set(value):
		surface = value
		_queue_update()

@export_group("Noise")
## Cycles in one bounding radius, in the lowest octave.
@export_range(0.01, 64.0, 0.01, "or_greater", "exp") var frequency: float = 8.0:
	set(value):
		frequency = value
		_queue_update()
## How many layers of ever finer noise are summed.
@export_range(1, 12) var octaves: int = 4:
	set(value):
		octaves = value
		_queue_update()
## Each octave has this many times the frequency of the one before.
@export_range(1.0, 4.0) var lacunarity: float = 2.0:
	set(value):
		lacunarity = value
		_queue_update()
## Each octave has this many times the amplitude of the one before.
@export_range(0.0, 1.2) var persistence: float = 0.5:
	set(value):
		persistence = value
		_queue_update()
## Selects the pattern.
@export_range(0, 1000, 1, "or_greater") var noise_seed: int = 0:
	set(value):
		noise_seed = value
		_queue_update()
## What is done to each octave.
@export_enum("fractal", "turbulence", "ridges") var shape: String = "fractal":
	set(value):
		shape = value
		_queue_update()
## More keep colour sharp at grazing angles, and only those pixels pay.
@export_range(1, 16) var probes: int = 1:
	set(value):
		probes = value
		_queue_update()
## Whether magnified octaves are interpolated smoothly.
@export var smooth: bool = false:
	set(value):
		smooth = value
		_queue_update()

@export_group("Warp and steering")
## How far more noise displaces the position, in wavelengths.
@export_range(0.0, 1.5) var warp: float = 0.0:
	set(value):
		warp = value
		_queue_update()
## The warp's frequency, as a multiple of the noise's.
@export_range(0.0625, 4.0) var warp_frequency: float = 1.0:
	set(value):
		warp_frequency = value
		_queue_update()
## The warp's own octaves.
@export_range(1, 6) var warp_octaves: int = 1:
	set(value):
		warp_octaves = value
		_queue_update()
## Features are longer along this direction.
@export var direction: Vector3 = Vector3.RIGHT:
	set(value):
		direction = value
		_queue_update()
## How many times longer they are.
@export_range(1.0, 32.0) var strength: float = 1.0:
	set(value):
		strength = value
		_queue_update()

@export_group("Colour")
## The colours, blended in linear light. With none, they run from black to white.
@export var colors: Gradient = null:
	set(value):
		if colors:
			colors.changed.disconnect(_queue_update)
		if value:
			value.changed.connect(_queue_update)
		colors = value
		_queue_update()
## The values at the gradient's two ends. The noise has mean 0 and deviation 1.
@export var color_range: Vector2 = Vector2(-3.0, 3.0):
	set(value):
		color_range = value
		_queue_update()
## A factor on the noise.
@export_range(0.0, 3.0) var amplitude: float = 1.0:
	set(value):
		amplitude = value
		_queue_update()
## Whether the gradient repeats beyond its ends.
@export var repeat: bool = false:
	set(value):
		repeat = value
		_queue_update()
## Factors on x, y and z, which are added to the noise.
@export var linear: Vector3 = Vector3.ZERO:
	set(value):
		linear = value
		_queue_update()
## Factors on their squares.
@export var squares: Vector3 = Vector3.ZERO:
	set(value):
		squares = value
		_queue_update()
## Factors on xy, xz and yz.
@export var products: Vector3 = Vector3.ZERO:
	set(value):
		products = value
		_queue_update()
## A number that is added too.
@export var constant: float = 0.0:
	set(value):
		constant = value
		_queue_update()

@export_group("Finish")
## The slope that the noise gives the surface.
@export_range(-1.0, 1.0) var bump: float = 0.0:
	set(value):
		bump = value
		_queue_update()
## Bumps that are too small to see add to it.
@export_range(0.0, 1.0) var roughness: float = 0.8:
	set(value):
		roughness = value
		_queue_update()
## From a dielectric to a metal.
@export_range(0.0, 1.0) var metallic: float = 0.0:
	set(value):
		metallic = value
		_queue_update()
## The share of the colour that shows without lighting.
@export_range(0.0, 1.0) var emission: float = 0.0:
	set(value):
		emission = value
		_queue_update()

@export_group("Animation")
## Wavelengths per second, along x and y.
@export var scroll: Vector2 = Vector2.ZERO:
	set(value):
		scroll = value
		_queue_update()
## Fresh patterns per second.
@export_range(0.0, 4.0) var evolve: float = 0.0:
	set(value):
		evolve = value
		_queue_update()
## Seconds after which the animation loops, or 0.
@export_range(0.0, 64.0) var period: float = 0.0:
	set(value):
		period = value
		_queue_update()
## A factor on the shader's TIME, which starts again each hour. With 0, only `time` counts.
@export_range(0.0, 4.0) var speed: float = 1.0:
	set(value):
		speed = value
		_queue_update()
## Seconds to add to that.
@export var time: float = 0.0:
	set(value):
		time = value
		_queue_update()

@export_group("Mesh")
## The centre of the pattern, in the mesh's own space.
@export var centre: Vector3 = Vector3.ZERO:
	set(value):
		centre = value
		_queue_update()
## The mesh's size, in its own units.
@export_range(0.001, 100.0, 0.001, "or_greater", "exp") var radius: float = 1.0:
	set(value):
		radius = value
		_queue_update()
## Whether CUSTOM0 holds the positions before skinning; see `apply_to`.
@export var rest_in_custom0: bool = false:
	set(value):
		rest_in_custom0 = value
		_queue_update()

var _is_queued := false


func _init(preset_name: String = "") -> void:
	preset = preset_name
	_queue_update()


## Puts copies of this material on every mesh under [param model], scaled to the whole. A skinned
## mesh is replaced by a copy that keeps its rest positions, so that the noise moves with it.
func apply_to(model: Node) -> Array[ShaderMaterial]:
	var instances := Meshes.under(model)
	var box := Meshes.bounds(instances)
	var size := Meshes.radius_around(instances, box.get_center())
	var copies: Array[ShaderMaterial] = []
	for instance in instances:
		var copy: ShaderMaterial = duplicate()
		copy.centre = box.get_center()
		copy.radius = size
		copy.rest_in_custom0 = Meshes.keep_rest_positions(instance)
		instance.material_override = copy
		copies.append(copy)
	return copies


func _validate_property(property: Dictionary) -> void:
	if property.name == "preset":
		property.hint = PROPERTY_HINT_ENUM
		property.hint_string = ",".join(Numbers.preset_names())
		property.usage = PROPERTY_USAGE_EDITOR
	elif property.name == "shader" or property.name.begins_with("shader_parameter/aniso_"):
		property.usage = PROPERTY_USAGE_NONE


func _queue_update() -> void:
	if not _is_queued:
		_is_queued = true
		_update.call_deferred()


func _update() -> void:
	_is_queued = false
	if not _tiles:
		_tiles = Texture2DArray.new()
		_tiles.create_from_images([VOLUME])
	var code := (
		'shader_type spatial;\n#define ANISO_OPTIONS %d\n#include "%s"\n'
		% [Numbers.options(self), surface.resource_path if surface else SURFACE]
	)
	if code not in _shaders:
		_shaders[code] = Shader.new()
		_shaders[code].code = code
	if shader != _shaders[code]:
		shader = _shaders[code]
	# These go straight to the server, so that they are never saved with a scene.
	RenderingServer.material_set_param(get_rid(), "aniso_tiles", _tiles.get_rid())
	RenderingServer.material_set_param(get_rid(), "aniso_numbers", Numbers.vectors(self))
	RenderingServer.material_set_param(get_rid(), "aniso_speed", speed)
	RenderingServer.material_set_param(get_rid(), "aniso_rest_in_custom0", rest_in_custom0)
