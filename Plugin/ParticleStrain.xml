<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleStrain" class="vtkMyriadParticleStrain" label="Particle Strain">
      <Documentation short_help="Gives the strain about each particle since a reference frame.">
        Adds the arrays "shear_strain", "volumetric_strain" and "d2min", from each particle's neighbours in the
        reference frame.
      </Documentation>
      @FILTER_INPUT@
      @CUTOFF@
      @REFERENCE@
      @TWO_DIMENSIONAL@
      <Hints>
        @PARTICLE_HINTS@
        <MyriadResult array="shear_strain"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
