<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleCoordination" class="vtkMyriadParticleCoordination" label="Particle Coordination">
      <Documentation short_help="Counts neighbours, and gives the radial distribution function.">
        Adds the array "coordination", the number of neighbours within the cutoff, and a table of the radial
        distribution function up to it.
      </Documentation>
      @FILTER_INPUT@
      @CUTOFF@
      <IntVectorProperty name="Bins" command="SetBins" number_of_elements="1" default_values="200">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>Of the radial distribution function.</Documentation>
      </IntVectorProperty>
      @TWO_DIMENSIONAL@
      <OutputPort name="Particles" index="0"/>
      <OutputPort name="Radial Distribution" index="1"/>
      <Hints>
        @PARTICLE_HINTS@
        <MyriadResult array="coordination"/>
        <InitializationHelper class="vtkSMMyriadFirstColors"/>
        <View type="XYChartView" port="1"/>
        <MyriadChart x="r"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
