<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <MyriadVolumeRepresentationProxy name="MyriadVolumeRepresentation" class="vtkMyriadVolumeRepresentation"
        base_proxygroup="internal_representations" base_proxyname="MyriadRepresentation"
        processes="client|renderserver|dataserver">
      <Documentation>Draws the density of the points as isosurfaces or as a volume, without a grid.</Documentation>
      <!-- Without a list of its own, it follows the very function that Particles has. -->
      <ProxyProperty name="ParticleClipFunction" command="SetClipFunction" override="1"/>
      <IntVectorProperty name="ParticleVolumeMode" command="SetMode" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Isosurface" value="0"/>
          <Entry text="Volume" value="1"/>
        </EnumerationDomain>
        <Documentation>
          Surfaces of equal density, or a cloud whose colour and opacity follow the density. A volume is
          coloured by kernel_density; edit its transfer functions in the Color Map Editor.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ParticleVolumeKernelRadius" command="SetKernelRadius"
          number_of_elements="1" default_values="0">
        <MyriadSpacingDomain name="spacing" factor="2.5"/>
        <Documentation>
          How far a particle's density reaches when no radius array is chosen. Larger is smoother and slower.
          It starts at 2.5 times the distance between neighbours; 0 measures that anew for each time step.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="ParticleVolumeRadiusArray" command="SetRadiusArray"
          number_of_elements="5" default_values="0;0;0;0;None" default_values_delimiter=";"
          element_types="0 0 0 0 2">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties><Property function="Input" name="Input"/></RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>Each particle's kernel radius. Choose None for one radius for all.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="ParticleVolumeRadiusScale" command="SetRadiusScale"
          number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0" max="4"/>
        <Documentation>
          Multiplies every kernel radius. At 2, with an isovalue of 0.5, a lone particle's surface has the
          radius in the array.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="ParticleVolumeWeightArray" command="SetWeightArray"
          number_of_elements="5" default_values="0;0;0;0;None" default_values_delimiter=";"
          element_types="0 0 0 0 2">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties><Property function="Input" name="Input"/></RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>Each particle's density at its centre, such as its mass or charge. None is 1.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="ParticleVolumeIsoValues" command="AddIsoValue" clean_command="RemoveAllIsoValues"
          repeat_command="1" number_of_elements_per_command="1" number_of_elements="1" default_values="0.5">
        <Documentation>
          The densities of up to 16 surfaces. A lone particle has 1 at its centre, so higher values hide
          vapour and leave the condensed matter.
        </Documentation>
        <Hints>
          <!-- Without it, the panel shows the list with no label at all. -->
          <ShowComponentLabels><ComponentLabel component="0" label="Density"/></ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleVolumeMode"
                                   value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ParticleVolumeOpacityUnitDistance" command="SetOpacityUnitDistance"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          A layer this thick has the opacity that the transfer function gives. 0 is four kernel radii.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleVolumeMode"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ParticleVolumeStep" command="SetStep"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The distance between samples along a ray, at most the kernel radius. 0 is a sixth of that radius.
          It is doubled while the camera moves.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ParticleVolumeEarlyTermination" command="SetEarlyTermination"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Ends a ray once it is opaque. It never changes the picture.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ParticleVolumeBackend" command="SetBackend"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry text="Auto" value="0"/>
          <Entry text="OpenGL" value="1"/>
          <Entry text="CPU" value="2"/>
        </EnumerationDomain>
        <Documentation>What casts the rays. Auto takes the CPU where OpenGL is a software renderer.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ParticleVolumeLastBackend" command="GetLastBackend" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="never">
        <Documentation>The back end that drew the last frame.</Documentation>
      </StringVectorProperty>
      <IdTypeVectorProperty name="ParticleVolumeKernelsDrawn" command="GetKernelsDrawn" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>How often a kernel was part of a stack of slices in the last frame.</Documentation>
      </IdTypeVectorProperty>
      <IdTypeVectorProperty name="ParticleVolumeStacksDrawn" command="GetStacksDrawn" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>The stacks of slices that the OpenGL back end drew in the last frame.</Documentation>
      </IdTypeVectorProperty>
    </MyriadVolumeRepresentationProxy>
  </ProxyGroup>

  <ProxyGroup name="internal_representations">
    <Extension name="PVRepresentationBase">
      <RepresentationType subproxy="MyriadVolumeRepresentation" text="Particle Volume"/>
      <SubProxy>
        <Proxy name="MyriadVolumeRepresentation" proxygroup="representations"
               proxyname="MyriadVolumeRepresentation"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
        <ShareProperties subproxy="MyriadParticleRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
        <ExposedProperties>
          <PropertyGroup label="Particle Volume">
            <Property name="ParticleVolumeMode"/>
            <Property name="ParticleVolumeKernelRadius"/>
            <Property name="ParticleVolumeRadiusArray"/>
            <Property name="ParticleVolumeRadiusScale"/>
            <Property name="ParticleVolumeWeightArray"/>
            <Property name="ParticleVolumeIsoValues"/>
            <Property name="ParticleVolumeOpacityUnitDistance"/>
            <Property name="ParticleVolumeStep"/>
            <Property name="ParticleVolumeEarlyTermination"/>
            <Property name="ParticleVolumeBackend"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representation"
                                       value="Particle Volume"/>
            </Hints>
          </PropertyGroup>
          <Property name="ParticleVolumeLastBackend"/>
          <Property name="ParticleVolumeKernelsDrawn"/>
          <Property name="ParticleVolumeStacksDrawn"/>
        </ExposedProperties>
      </SubProxy>
    </Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
