<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleClusters" class="vtkMyriadParticleClusters" label="Particle Clusters">
      <Documentation short_help="Groups the particles that are near each other.">
        Adds the arrays "cluster", in which 1 is the largest, and "cluster_size", and a table of the clusters with
        their centres and radii of gyration.
      </Documentation>
      @FILTER_INPUT@
      @CUTOFF@
      @TWO_DIMENSIONAL@
      <OutputPort name="Particles" index="0"/>
      <OutputPort name="Clusters" index="1"/>
      <Hints>
        @PARTICLE_HINTS@
        <MyriadResult array="cluster"/>
        <!-- A spreadsheet would become the active view, and show the next filter too. -->
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
