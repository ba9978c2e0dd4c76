<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleInterpolate" class="vtkMyriadParticleInterpolate" label="Particle Interpolate">
      <Documentation short_help="Plays smoothly between saved frames.">
        Gives the particles at any time between two frames, matched by id and moved the short way. Set the
        animation's mode to Sequence, with more frames than the file has.
      </Documentation>
      @FILTER_INPUT@
      @FILTER_HINTS@
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
