"""Solids with known shapes, and the CAD files that hold them. Sizes are in millimetres."""

from dataclasses import dataclass, field

import numpy as np
import trimesh
from manifold3d import Manifold

import hubasp

SIX = ("+x", "-x", "+y", "-y", "+z", "-z")


def box(low, high):
    return Manifold.cube(np.subtract(high, low)).translate(low)


def rod(radius, start, end, facets=32):
    return Manifold.cylinder(end - start, radius, radius, facets).translate((0, 0, start))


def as_trimesh(solid):
    if isinstance(solid, trimesh.Trimesh):
        return solid
    mesh = solid.to_mesh64()
    return trimesh.Trimesh(np.array(mesh.vert_properties), np.array(mesh.tri_verts), process=False)


def write_folder(folder, parts, kind="stl"):
    folder.mkdir(exist_ok=True)
    for name, solid in parts.items():
        as_trimesh(solid).export(folder / f"{name}.{kind[:3]}", file_type=kind)
    return folder


def load_parts(folder, parts, **options):
    return hubasp.load(write_folder(folder / "product", parts), **options)


def free_ways(model, id_):
    return {way for way, blockers in model.component_by_id[id_].approaches.items() if not blockers}


def warning_with(model, words):
    (found,) = [warning for warning in model.warnings if words in warning]
    return found


@dataclass(eq=False)
class Product:
    """`name` is written as it is, so it may hold STEP's escapes."""

    name: str
    solids: list = field(default_factory=list)
    uses: list = field(default_factory=list)  # of other products, each with its offset


def step_text(top, inches=False):
    """A STEP assembly of faceted solids. Each solid of a part has its own representation."""
    lines, written = [], {}

    def add(text):
        lines.append(f"#{len(lines) + 1}={text};")
        return f"#{len(lines)}"

    def point(xyz, kind="CARTESIAN_POINT"):
        return add(f"{kind}('',({','.join(f'{x:.9f}' for x in xyz)}))")

    def placement(at, normal=(0, 0, 1), across=(1, 0, 0)):
        return add(
            f"AXIS2_PLACEMENT_3D('',{point(at)},{point(normal, 'DIRECTION')},{point(across, 'DIRECTION')})"
        )

    def brep(solid):
        mesh, faces = as_trimesh(solid), []
        points = [point(xyz) for xyz in mesh.vertices]
        for face, (a, b, _), normal in zip(mesh.faces, mesh.triangles, mesh.face_normals, strict=True):
            loop = add(f"POLY_LOOP('',({','.join(points[corner] for corner in face)}))")
            bound, plane = (
                add(f"FACE_OUTER_BOUND('',{loop},.T.)"),
                add(f"PLANE('',{placement(a, normal, b - a)})"),
            )
            faces.append(add(f"FACE_SURFACE('',({bound}),{plane},.T.)"))
        shell = add(f"CLOSED_SHELL('',({','.join(faces)}))")
        return add(f"FACETED_BREP('',{shell})")

    def product(own):
        if own not in written:
            named = add(f"PRODUCT('{own.name}','{own.name}','',({product_context}))")
            formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{named})")
            definition = add(f"PRODUCT_DEFINITION('design','',{formation},{definition_context})")
            origin, places = placement((0, 0, 0)), [placement(offset) for _, offset in own.uses]
            shape = add(f"SHAPE_REPRESENTATION('',({','.join([origin, *places])}),{context})")
            of_product = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
            add(f"SHAPE_DEFINITION_REPRESENTATION({of_product},{shape})")
            for solid in own.solids:
                body = add(f"FACETED_BREP_SHAPE_REPRESENTATION('',({brep(solid)}),{context})")
                add(f"SHAPE_REPRESENTATION_RELATIONSHIP('','',{shape},{body})")
            for (child, _), place in zip(own.uses, places, strict=True):
                use(definition, shape, place, *product(child))
            written[own] = definition, shape, origin
        return written[own]

    def use(parent, parent_shape, place, child, child_shape, origin):
        occurrence = add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','NAUO{len(lines)}','',{parent},{child},$)")
        move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{origin},{place})")
        relation = add(
            f"(REPRESENTATION_RELATIONSHIP('','',{child_shape},{parent_shape})"
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        of_use = add(f"PRODUCT_DEFINITION_SHAPE('','',{occurrence})")
        add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{of_use})")

    application = add("APPLICATION_CONTEXT('automotive design')")
    product_context = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
    definition_context = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
    length = add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
    if inches:
        inch = add(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),{length})")
        exponents = add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")
        length = add(f"(CONVERSION_BASED_UNIT('INCH',{inch})LENGTH_UNIT()NAMED_UNIT({exponents}))")
    angle = add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
    context = add(
        f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle}))"
        "REPRESENTATION_CONTEXT('',''))"
    )
    product(top)
    header = (
        "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));"
    )
    return "\n".join(
        ["ISO-10303-21;", "HEADER;", header, "ENDSEC;", "DATA;", *lines, "ENDSEC;", "END-ISO-10303-21;"]
    )
