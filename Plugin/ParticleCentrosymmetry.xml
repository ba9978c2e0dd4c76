<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleCentrosymmetry" class="vtkMyriadParticleCentrosymmetry" label="Particle Centrosymmetry">
      <Documentation short_help="Measures how far the surroundings of each particle are from a perfect lattice.">
        Adds the array "centrosymmetry", which is 0 in a perfect fcc or bcc lattice, and large at faults and
        surfaces.
      </Documentation>
      @FILTER_INPUT@
      <IntVectorProperty name="Neighbors" command="SetNeighbors" number_of_elements="1" default_values="12">
        <IntRangeDomain name="range" min="2"/>
        <Documentation>An even number of nearest neighbours: 12 for fcc, 8 for bcc.</Documentation>
      </IntVectorProperty>
      @TWO_DIMENSIONAL@
      <Hints>
        @PARTICLE_HINTS@
        <MyriadResult array="centrosymmetry"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
