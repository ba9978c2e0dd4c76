<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleSelect" class="vtkMyriadParticleSelect" label="Particle Select">
      <Documentation short_help="Keeps the particles for which an expression is true.">
        Keeps the particles for which an expression is true, and the bonds between them.
      </Documentation>
      @FILTER_INPUT@
      <StringVectorProperty name="Expression" command="SetExpression" number_of_elements="1" default_values="">
        <Documentation>A condition on x, y, z and the arrays, such as: residue_name != "SOL" and x &gt; 12.
          A component is written velocity[0]. A blank one keeps all.</Documentation>
        <Hints>
          <PlaceholderText text="residue_name != &quot;SOL&quot; and x &gt; 12"/>
        </Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="Within" command="SetWithin" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Also keeps the particles that are at most this far from one of those, across periodic
          boundaries too.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Extend" command="SetExtend" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Particles"/>
          <Entry value="1" text="Residues"/>
          <Entry value="2" text="Molecules"/>
        </EnumerationDomain>
        <Documentation>Completes each residue or molecule of which a particle is kept.</Documentation>
      </IntVectorProperty>
      @FILTER_HINTS@
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
