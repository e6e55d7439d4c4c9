// Draws a range of components that stand still, and a range that moves. Each has a layer that is kept until it
// changes, so a part comes in smoothly however large the product is. Gives null without WebGL 2.
assembly.renderer = (mesh, done, onRestored) => {
  const canvas = document.createElement("canvas");
  const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
  if (!gl) return null;
  const rgb = (name) => charts.colour(name).match(/\w\w/g).map((hex) => parseInt(hex, 16) / 255);
  const [highlight, ink] = ["amber", "ink"].map(rgb);
  const ATTACHMENTS = [
    { internalFormat: gl.RGBA16UI, minMag: gl.NEAREST },
    { internalFormat: gl.DEPTH_COMPONENT24, minMag: gl.NEAREST, attachmentPoint: gl.DEPTH_ATTACHMENT },
  ];
  let programs, vertices, layers;

  function prepare() {
    const entries = Object.entries(assembly.shaders);
    const attributes = { attribLocations: ["position", "normal", "owner"] };
    programs = Object.fromEntries(entries.map(([name, sources]) => [name, twgl.createProgramInfo(gl, sources, attributes)]));
    if (!Object.values(programs).every(Boolean)) return false;
    const buffers = twgl.createBufferInfoFromArrays(gl, {
      position: mesh.position,
      normal: { data: mesh.normal, numComponents: 4 },
      owner: { data: mesh.owner, numComponents: 2 },
      indices: mesh.indices,
    });
    vertices = twgl.createVertexArrayInfo(gl, programs.whole, buffers);
    layers = [0, 1].map(() => ({ target: twgl.createFramebufferInfo(gl, ATTACHMENTS, canvas.width, canvas.height) }));
    gl.enable(gl.DEPTH_TEST);
    return true;
  }

  function fill(layer, { view, projection }, { from, to, shift = [0, 0, 0], plane }) {
    const content = [from, to, shift, plane, view, projection].join();
    if (layer.content === content) return;
    layer.content = content;
    const program = plane ? programs.cut : programs.whole;
    twgl.bindFramebufferInfo(gl, layer.target);
    gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0]);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.useProgram(program.program);
    gl.bindVertexArray(vertices.vertexArrayObject);
    twgl.setUniforms(program, { view, projection, shift, plane });
    gl.drawElements(gl.TRIANGLES, mesh.starts[to] - mesh.starts[from], gl.UNSIGNED_INT, 4 * mesh.starts[from]);
  }

  // `density` is the number of pixels drawn for one of the page. The canvas must be copied before the next frame.
  function draw(width, height, density, lens, still, moving) {
    if (gl.isContextLost()) return canvas;
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
      for (const layer of layers) {
        twgl.resizeFramebufferInfo(gl, layer.target, ATTACHMENTS, width, height);
        layer.content = null;
      }
    }
    fill(layers[0], lens, still);
    fill(layers[1], lens, moving);
    const [[fixedLayer, fixedDepth], [movingLayer, movingDepth]] = layers.map(({ target }) => target.attachments);
    const pixelDepth = -lens.projection[10] / lens.projection[5] / height;
    const { opacity = 1, outline = false } = moving;
    twgl.bindFramebufferInfo(gl, null);
    gl.useProgram(programs.picture.program);
    gl.bindVertexArray(null);
    twgl.setUniforms(programs.picture, { fixedLayer, fixedDepth, movingLayer, movingDepth });
    twgl.setUniforms(programs.picture, { pixelDepth, density, opacity, outline, done, highlight, ink });
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    return canvas;
  }

  // The index of the component at a point, given as fractions from the top left; -1 if there is none.
  function componentAt(x, y) {
    const [still, moving] = layers.map(({ target }) => {
      const texel = new Uint32Array(4);
      twgl.bindFramebufferInfo(gl, target);
      gl.readPixels(x * canvas.width, (1 - y) * canvas.height, 1, 1, gl.RGBA_INTEGER, gl.UNSIGNED_INT, texel);
      return texel[2];
    });
    return (moving || still) - 1;
  }

  canvas.addEventListener("webglcontextlost", (event) => event.preventDefault()); // asks for it back
  canvas.addEventListener("webglcontextrestored", () => prepare() && onRestored());
  return prepare() ? { draw, componentAt } : null;
};
