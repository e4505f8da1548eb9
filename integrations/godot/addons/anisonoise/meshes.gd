@tool
extends RefCounted
## What a material needs to know of a model's meshes.


static func under(model: Node) -> Array[MeshInstance3D]:
	var instances: Array[MeshInstance3D] = []
	for node: Node in [model] + model.find_children("*", "MeshInstance3D", true, false):
		if node is MeshInstance3D and node.mesh:
			instances.append(node)
	if instances.is_empty():
		push_error("anisonoise: there are no meshes under %s" % model.name)
	return instances


static func bounds(instances: Array[MeshInstance3D]) -> AABB:
	var box := AABB()
	for instance in instances:
		var own := instance.mesh.get_aabb()
		box = own if instance == instances[0] else box.merge(own)
	return box


static func radius_around(instances: Array[MeshInstance3D], centre: Vector3) -> float:
	var radius := 0.0
	for instance in instances:
		for index in instance.mesh.get_surface_count():
			for position: Vector3 in instance.mesh.surface_get_arrays(index)[Mesh.ARRAY_VERTEX]:
				radius = maxf(radius, position.distance_to(centre))
	return radius


## If the mesh is skinned or has blend shapes, gives the instance a copy with its positions in CUSTOM0.
static func keep_rest_positions(instance: MeshInstance3D) -> bool:
	var mesh := instance.mesh as ArrayMesh
	if not mesh or (not instance.skin and mesh.get_blend_shape_count() == 0):
		return false
	var copy := ArrayMesh.new()
	copy.blend_shape_mode = mesh.blend_shape_mode
	for index in mesh.get_blend_shape_count():
		copy.add_blend_shape(mesh.get_blend_shape_name(index))
	for index in mesh.get_surface_count():
		var arrays := mesh.surface_get_arrays(index)
		var positions: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
		arrays[Mesh.ARRAY_CUSTOM0] = positions.to_byte_array().to_float32_array()
		var flags := mesh.surface_get_format(index) & ~Mesh.ARRAY_FLAG_COMPRESS_ATTRIBUTES
		flags &= ~(Mesh.ARRAY_FORMAT_CUSTOM_MASK << Mesh.ARRAY_FORMAT_CUSTOM0_SHIFT)
		flags |= Mesh.ARRAY_CUSTOM_RGB_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM0_SHIFT
		var shapes := mesh.surface_get_blend_shape_arrays(index)
		copy.add_surface_from_arrays(mesh.surface_get_primitive_type(index), arrays, shapes, {}, flags)
	instance.mesh = copy
	return true
