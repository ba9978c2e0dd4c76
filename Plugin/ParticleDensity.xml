<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ParticleDensity" class="vtkMyriadParticleDensity" label="Particle Density">
      <Documentation short_help="Makes a volume of the share of each voxel that spheres fill.">
        Makes a volume of the share of each voxel that spheres fill.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="scalars" attribute_type="point" number_of_components="1" optional="1"/>
        <Documentation>Any data set with points, composite ones too.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Resolution" command="SetResolution" number_of_elements="1"
                         default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Voxels along the longest side. 0 aims at 27 particles a voxel.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="RadiusArray" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="scalars" none_string="None"
                                preferred="radius">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>The point array of radii.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Radius" command="SetRadius" number_of_elements="1"
                            default_values="0.5">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The radius of every sphere when no array is chosen.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="RadiusScale" command="SetRadiusScale" number_of_elements="1"
                            default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Multiplies the radii; 0.5 suits an array of diameters.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Deposit" command="SetDeposit" number_of_elements="1"
                         default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Nearest"/>
          <Entry value="1" text="Smooth"/>
        </EnumerationDomain>
        <Documentation>Nearest gives all of a sphere to the voxel that holds its centre. Smooth shares it
          among the eight voxels around, which avoids bands in crystals.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="DensityFactor" command="SetDensityFactor" number_of_elements="1"
                            default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Multiplies the density. With 1.35, close-packed spheres give 1.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ClampDensity" command="SetClampDensity" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Limit the density to 1.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="UseCustomBounds" command="SetUseCustomBounds" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Cover a fixed box, not the particles of each time step.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="CustomBounds" command="SetCustomBounds" number_of_elements="6"
                            default_values="0 1 0 1 0 1" panel_visibility="advanced">
        <BoundsDomain name="bounds">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>The box: minimum and maximum of x, of y and of z.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseCustomBounds" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="IgnoreStrayParticles" command="SetIgnoreStrayParticles" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Do not stretch the volume to reach a few particles far from the rest.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseCustomBounds" value="0"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="Backend" command="SetBackend" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="OpenMP"/>
          <Entry value="1" text="CUDA"/>
        </EnumerationDomain>
        <Documentation>Where to compute. Without a device, CUDA warns once and uses OpenMP.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Myriad"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
