// VTK's Phong lighting, in view space. Needs `view` and `shading`.

Real attenuationOf(Light light, Real3 travel, Real range) {
  Real fall = 1.0f / (light.attenuation.x + (light.attenuation.y + light.attenuation.z * range) * range);
  if (light.direction.w < -1.0f) return fall;
  Real cosine = dot(travel, xyz(light.direction));
  return pick(cosine >= light.direction.w, fall * pow(max(cosine, 1.0e-6f), light.attenuation.w), 0.0f);
}

// `unshadowed` is the share that arrives of the light that casts shadows.
Real3 lightSurface(Real3 position, Real3 normal, Real3 ambientColor, Real3 diffuseColor, Real unshadowed) {
  bool shiny = MAY_BE_SHINY != 0 && shading.specular.x + shading.specular.y + shading.specular.z > 0.0f;
  Real3 sight = Real3(0.0f, 0.0f, 1.0f);
  if (shiny && view.perspective > 0.0f) sight = normalize(position);
  Real3 diffuse = Real3(0.0f, 0.0f, 0.0f);
  Real3 specular = diffuse;
  for (int i = 0; i < LIGHT_COUNT; ++i) {
    Real3 travel = xyz(shading.lights[i].direction);
    Real strength = 1.0f;
    if (MAY_HAVE_LAMPS != 0 && shading.lights[i].position.w > 0.0f) {
      travel = position - xyz(shading.lights[i].position);
      Real range = length(travel);
      travel = travel * (1.0f / range);
      strength = attenuationOf(shading.lights[i], travel, range);
    }
    if (i == shading.shadowedLight) strength = strength * unshadowed;
    Real facing = -dot(normal, travel);
    diffuse = diffuse + xyz(shading.lights[i].color) * (max(facing, 0.0f) * strength);
    if (shiny) {
      Real mirrored = -dot(travel + normal * (2.0f * facing), sight);
      Real gloss = pick(facing > 0.0f, pow(max(mirrored, 1.0e-6f), shading.specular.w), 0.0f);
      specular = specular + xyz(shading.lights[i].color) * (gloss * strength);
    }
  }
  return ambientColor * shading.ambient.w + diffuseColor * diffuse * shading.diffuse.w +
         xyz(shading.specular) * specular;
}
