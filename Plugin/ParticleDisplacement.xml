<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleDisplacement" class="vtkMyriadParticleDisplacement" label="Particle Displacement">
      <Documentation short_help="Gives the displacement of each particle since a reference frame.">
        Adds the vector "displacement". To see it as arrows, set Particle Shape to Arrow.
      </Documentation>
      @FILTER_INPUT@
      @REFERENCE@
      <Hints>
        @PARTICLE_HINTS@
        <MyriadResult array="displacement"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
