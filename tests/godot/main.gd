extends Node
## Draws what job.json asks for, and prints each picture as "picture NAME BASE64".

const NoiseMaterial := preload("res://addons/anisonoise/aniso_noise_material.gd")
## Godot's own reading of a printed library's header.
const PRINTED := """shader_type canvas_item;
#include "res://%s.gdshaderinc"
uniform sampler2DArray tiles : filter_linear, repeat_enable;
void fragment() {
	vec3 position = vec3(UV, 0.0);
	vec2 uv = UV;
	float seconds = 0.0;
	%s
	COLOR = vec4(shade.color.rgb, 1.0);
}"""


func _ready() -> void:
	var job: Dictionary = JSON.parse_string(FileAccess.get_file_as_string("res://job.json"))
	for preset: String in job.presets:
		await _save(preset, int(job.size), _skinned_square(preset, job.time))
	for library: Dictionary in job.libraries:
		await _save(library.name, int(job.size), [_printed(library, job.size)])
	await _save("lit", 256, _statue())
	print("done")


func _save(title: String, size: int, nodes: Array[Node]) -> void:
	var viewport := SubViewport.new()
	viewport.size = Vector2i(size, size)
	viewport.own_world_3d = true
	viewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	add_child(viewport)
	for node in nodes:
		viewport.add_child(node)
	for _frame in 3:
		await RenderingServer.frame_post_draw
	var png := viewport.get_texture().get_image().save_png_to_buffer()
	print("picture %s %s" % [title, Marshalls.raw_to_base64(png)])
	viewport.queue_free()


## The unit square with y down. A bone carries it aside and the camera follows, so the picture is
## right only if the noise sticks to the skin.
func _skinned_square(preset: String, time: float) -> Array[Node]:
	var builder := SurfaceTool.new()
	builder.begin(Mesh.PRIMITIVE_TRIANGLES)
	builder.set_normal(Vector3.FORWARD)
	builder.set_bones([0, 0, 0, 0])
	builder.set_weights([1.0, 0.0, 0.0, 0.0])
	for corner: Vector3 in [Vector3(0, 0, 0), Vector3(2, 0, 0), Vector3(0, 2, 0)]:
		builder.add_vertex(corner)
	var skeleton := Skeleton3D.new()
	skeleton.set_bone_pose_position(skeleton.add_bone("only"), Vector3(3, 0, 0))
	var square := MeshInstance3D.new()
	square.mesh = builder.commit()
	square.skin = skeleton.create_skin_from_rest_transforms()
	square.skeleton = ^".."
	skeleton.add_child(square)

	var material: ShaderMaterial = NoiseMaterial.new(preset).apply_to(square)[0]
	material.centre = Vector3.ZERO
	material.radius = 1.0
	material.emission = 1.0
	material.metallic = 1.0
	material.speed = 0.0
	material.time = time
	var camera := Camera3D.new()
	camera.set_orthogonal(1.0, 0.1, 9.0)
	camera.transform = Transform3D(Basis(Vector3.RIGHT, PI), Vector3(3.5, 0.5, -1.0))
	camera.environment = Environment.new()
	camera.environment.background_mode = Environment.BG_COLOR
	return [skeleton, camera]


func _printed(library: Dictionary, size: float) -> Node:
	var texels := FileAccess.get_file_as_bytes("res://%s.texels" % library.name)
	var side := int(library.side)
	var layers: Array[Image] = []
	for start in range(0, texels.size(), 4 * side * side):
		var layer := texels.slice(start, start + 4 * side * side)
		layers.append(Image.create_from_data(side, side, false, Image.FORMAT_RGBA8, layer))
	var tiles := Texture2DArray.new()
	tiles.create_from_images(layers)
	var rectangle := ColorRect.new()
	rectangle.size = Vector2(size, size)
	var shader := Shader.new()
	shader.code = PRINTED % [library.name, library.example]
	var material := ShaderMaterial.new()
	material.shader = shader
	material.set_shader_parameter("tiles", tiles)
	rectangle.material = material
	return rectangle


func _statue() -> Array[Node]:
	var document := GLTFDocument.new()
	var state := GLTFState.new()
	document.append_from_buffer(FileAccess.get_file_as_bytes("res://model.glb"), "", state)
	var statue := document.generate_scene(state)
	NoiseMaterial.new("rock").apply_to(statue)
	var sun := DirectionalLight3D.new()
	sun.basis = Basis.looking_at(Vector3(2, -3, -2))
	var camera := Camera3D.new()
	camera.fov = 35.0
	camera.position.z = 3.4
	return [statue, sun, camera]
