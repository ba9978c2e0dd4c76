<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleWrap" class="vtkMyriadParticleWrap" label="Particle Wrap">
      <Documentation short_help="Mends what the periodic boundaries have cut.">
        Moves particles by whole cell vectors, and can keep a selection in the middle or hold it still.
      </Documentation>
      @FILTER_INPUT@
      <IntVectorProperty name="Mode" command="SetMode" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Molecules"/>
          <Entry value="1" text="Particles"/>
          <Entry value="2" text="In Time"/>
        </EnumerationDomain>
        <Documentation>Molecules makes each whole, with its centre in the cell. Particles puts each into the
          cell. In Time removes the jumps between frames.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="CenterOn" command="SetCenterOn" number_of_elements="1" default_values="">
        <Documentation>An expression, as in Particle Select. The mean of its particles stays in the middle of
          the cell.</Documentation>
        <Hints>
          <PlaceholderText text="name == &quot;CA&quot;"/>
        </Hints>
      </StringVectorProperty>
      <IntVectorProperty name="Fit" command="SetFit" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Also turns everything, so that the particles of Center On lie as in the first
          frame.</Documentation>
      </IntVectorProperty>
      @FILTER_HINTS@
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
