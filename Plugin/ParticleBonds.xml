<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleBonds" class="vtkMyriadParticleBonds" label="Particle Bonds">
      <Documentation short_help="Joins neighbouring particles with line cells.">
        Joins neighbouring particles with line cells. To see them as balls and sticks, set Particle Radius
        Scale to about 0.25.
      </Documentation>
      @FILTER_INPUT@
      <DoubleVectorProperty name="Cutoff" command="SetCutoff" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The longest bond. 0 uses the covalent radii of the atomic numbers in the point
          array "element", and needs lengths in angstroms.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance" number_of_elements="1"
                            default_values="0.4">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Added to the sum of two covalent radii, in angstroms.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Cutoff" value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Periodic" command="SetPeriodic" number_of_elements="1"
                         default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Also bond across the periodic boundaries of the data's cell.</Documentation>
      </IntVectorProperty>
      @FILTER_HINTS@
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
