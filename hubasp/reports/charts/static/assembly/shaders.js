// Parts are first drawn into layers that hold each pixel's normal, component and depth. The picture is made from
// those, with a line wherever one of them jumps. That outlines curved parts too, and never shows a triangle.
assembly.shaders = (() => {
  const HEAD = "#version 300 es\nprecision highp float; precision highp int;\n";

  const placing = `${HEAD}
    in vec3 position, normal;
    in uvec2 owner;
    uniform mat4 view, projection;
    uniform vec3 shift;
    out vec3 place, facing;
    flat out uvec2 whose;
    void main() {
      place = position + shift;
      facing = mat3(view) * normal;
      whose = owner;
      gl_Position = projection * view * vec4(place, 1.0);
    }`;

  const layering = (cut) => `${HEAD}
    in vec3 place, facing;
    flat in uvec2 whose;
    uniform mat4 view, projection;
    uniform vec4 plane;
    out uvec4 texel;
    void main() {
      vec3 normal = normalize(gl_FrontFacing ? facing : -facing);
      uint kind = whose.y % 8u;
      #if ${Number(cut)}
        float beyond = dot(plane, vec4(place, 1.0));
        if (beyond > 0.0) discard;
        gl_FragDepth = gl_FragCoord.z;
        // The back of a face shows only through the cut. It is drawn as the cut face, ahead of a part that it touches.
        if (!gl_FrontFacing) {
          normal = mat3(view) * plane.xyz;
          kind += 8u;
          gl_FragDepth += 0.001 * projection[2][2];
        }
      #endif
      texel = uvec4((normal.xy * 0.5 + 0.5) * 65535.0, whose.x, kind);
    }`;

  const covering = `${HEAD}
    void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }`;

  const painting = `${HEAD}
    precision highp usampler2D; precision highp sampler2D;
    uniform usampler2D fixedLayer, movingLayer;
    uniform sampler2D fixedDepth, movingDepth;
    uniform float pixelDepth, opacity, density;
    uniform uint done;
    uniform bool outline;
    uniform vec3 highlight, ink;
    out vec4 colour;

    // Cool and pale, so that the amber of the current part stands out for colour-blind readers too.
    const vec3 PAINTS[8] = vec3[](
      vec3(.70, .78, .87), vec3(.48, .67, .88), vec3(.55, .76, .75), vec3(.66, .66, .84),
      vec3(.62, .80, .93), vec3(.53, .66, .82), vec3(.68, .81, .72), vec3(.82, .85, .92));

    struct Surface { vec3 normal; uint component; uint kind; float depth; };

    Surface read(usampler2D layer, sampler2D depths, ivec2 offset) {
      ivec2 at = clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), textureSize(layer, 0) - 1);
      uvec4 texel = texelFetch(layer, at, 0);
      vec2 xy = vec2(texel.xy) / 32767.5 - 1.0;
      return Surface(vec3(xy, sqrt(max(1.0 - dot(xy, xy), 0.0))), texel.z, texel.w, texelFetch(depths, at, 0).r);
    }

    float edge(usampler2D layer, sampler2D depths, Surface surface, ivec2 offset) {
      Surface after = read(layer, depths, offset), before = read(layer, depths, -offset);
      if (after.component != surface.component || after.kind != surface.kind) return 1.0;
      if (surface.component == 0u || surface.kind >= 8u) return 0.0;
      if (before.component == 0u) return 1.0;
      float crease = smoothstep(0.1, 0.22, 1.0 - dot(surface.normal, after.normal));
      float jump = abs(after.depth + before.depth - 2.0 * surface.depth) / pixelDepth; // none on a plane, however steep
      return 0.85 * max(crease, smoothstep(2.5, 6.0, jump * max(surface.normal.z, 0.3)));
    }

    float line(usampler2D layer, sampler2D depths, Surface surface) {
      return max(edge(layer, depths, surface, ivec2(1, 0)), edge(layer, depths, surface, ivec2(0, 1)));
    }

    vec3 lit(vec3 paint, Surface surface) {
      float key = dot(surface.normal, normalize(vec3(-0.25, 0.75, 0.6)));
      float gloss = pow(max(dot(surface.normal, normalize(vec3(-0.25, 0.4, 0.9))), 0.0), 24.0);
      float hatch = surface.kind >= 8u && mod(gl_FragCoord.x + gl_FragCoord.y * (surface.kind % 2u == 0u ? 1.0 : -1.0), 9.0 * density) < density ? 0.75 : 1.0;
      return paint * hatch * (0.73 + 0.27 * key + 0.09 * surface.normal.z) + 0.1 * gloss;
    }

    void main() {
      Surface still = read(fixedLayer, fixedDepth, ivec2(0)), moving = read(movingLayer, movingDepth, ivec2(0));
      vec3 seen = mix(vec3(.925, .94, .962), vec3(.985, .99, .997), gl_FragCoord.y / float(textureSize(fixedLayer, 0).y));
      if (still.component > 0u) seen = lit(still.component <= done ? vec3(.8) : PAINTS[still.kind % 8u], still);
      seen = mix(seen, ink, min(0.42 * density, 0.85) * line(fixedLayer, fixedDepth, still));

      float rim = line(movingLayer, movingDepth, moving);
      bool hidden = moving.component > 0u && moving.depth > still.depth + pixelDepth;
      vec3 over = seen;
      if (outline) {
        if (moving.component > 0u) over = mix(over, lit(vec3(.9, .93, .98), moving), 0.3);
        over = hidden ? seen : mix(over, ink, 0.3 * rim);
      } else {
        if (hidden) over = mix(over, lit(mix(highlight, vec3(1.0), 0.3) * 1.1, moving), 0.66);
        else if (moving.component > 0u) over = lit(highlight * 1.06, moving);
        over = mix(over, highlight * (hidden ? 0.7 : 0.36), 0.9 * rim);
      }
      colour = vec4(mix(seen, over, opacity), 1.0);
    }`;

  return { whole: [placing, layering(false)], cut: [placing, layering(true)], picture: [covering, painting] };
})();
