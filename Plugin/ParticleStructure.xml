<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleStructure" class="vtkMyriadParticleStructure" label="Particle Structure">
      <Documentation short_help="Tells fcc, hcp, bcc, icosahedral and diamond sites from defects.">
        Adds the array "structure", the kind of lattice about each particle, and a table of their counts. To see
        the defects, follow it with Particle Select and: structure != "fcc".
      </Documentation>
      @FILTER_INPUT@
      <IntVectorProperty name="Method" command="SetMethod" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Common Neighbors"/>
          <Entry value="1" text="Diamond"/>
        </EnumerationDomain>
        <Documentation>Adaptive common neighbour analysis finds fcc, hcp, bcc and icosahedral sites. Diamond
          finds cubic and hexagonal diamond, and their first and second neighbours.</Documentation>
      </IntVectorProperty>
      <OutputPort name="Particles" index="0"/>
      <OutputPort name="Counts" index="1"/>
      <Hints>
        @PARTICLE_HINTS@
        <MyriadResult array="structure"/>
        <InitializationHelper class="vtkSMMyriadFirstColors"/>
        <!-- A spreadsheet would become the active view, and show the next filter too. -->
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
