<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <RepresentationProxy name="MyriadParticleRepresentation" class="vtkMyriadParticleRepresentation"
        base_proxygroup="internal_representations" base_proxyname="MyriadRepresentation"
        processes="client|renderserver|dataserver">
      <Documentation>Draws each point as a ray-cast sphere, dipole or ellipsoid.</Documentation>
      <IntVectorProperty name="ParticleShape" command="SetShape"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Sphere" value="0"/>
          <Entry text="Dipole" value="2"/>
          <Entry text="Ellipsoid" value="1"/>
        </EnumerationDomain>
        <Documentation>The glyph drawn at each point.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ParticleRadiusArray" command="SetRadiusArray"
          number_of_elements="5" default_values="0;0;0;0;None" default_values_delimiter=";"
          element_types="0 0 0 0 2">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="scalars" none_string="None"
                                preferred="radius">
          <RequiredProperties><Property function="Input" name="Input"/></RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>Each particle's radius. Choose None for one radius for all.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="ParticleRadius" command="SetRadius"
          number_of_elements="1" default_values="0">
        <MyriadSpacingDomain name="spacing" factor="0.5"/>
        <Documentation>
          The radius when no radius array is chosen. It starts at half the distance between neighbours; 0 measures that anew for each time step.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleRadiusArray"
                                   index="4" value="None"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ParticleRadiusScale" command="SetRadiusScale"
          number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0" max="2"/>
        <Documentation>
          Multiplies the size of every particle. About 0.25 gives balls and sticks.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="ParticleOrientationArray" command="SetOrientationArray"
          number_of_elements="5" default_values="0;0;0;0;None" default_values_delimiter=";"
          element_types="0 0 0 0 2">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="any" none_string="None"
                                preferred="orientation dipole">
          <RequiredProperties><Property function="Input" name="Input"/></RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>
          A quaternion (w, x, y, z) that turns the glyph, or a vector along its x axis. A dipole whose
          vector is zero is drawn as a plain sphere.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="0" inverse="1"/>
        </Hints>
      </StringVectorProperty>
      <StringVectorProperty name="ParticleAxesArray" command="SetAxesArray"
          number_of_elements="5" default_values="0;0;0;0;None" default_values_delimiter=";"
          element_types="0 0 0 0 2">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="vectors" none_string="None"
                                preferred="shape">
          <RequiredProperties><Property function="Input" name="Input"/></RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>The ellipsoid's three semi-axes.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="1"/>
        </Hints>
      </StringVectorProperty>
      <IntVectorProperty name="ParticleAxesAreDiameters" command="SetAxesAreDiameters"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          The axes array holds diameters, as the shapex, shapey and shapez of LAMMPS do.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="1"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="ParticleDipoleDistance" command="SetDipoleDistance"
          number_of_elements="1" default_values="0.3">
        <MyriadSpacingDomain name="spacing" factor="0.3"/>
        <Documentation>The distance between the centres of the two spheres.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="2"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="ParticleDipoleDistanceArray" command="SetDipoleDistanceArray"
          number_of_elements="5" default_values="0;0;0;0;None" default_values_delimiter=";"
          element_types="0 0 0 0 2" panel_visibility="advanced">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties><Property function="Input" name="Input"/></RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>For each particle, the distance between the centres of the two spheres.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="2"/>
        </Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="ParticleDipoleFrontRadius" command="SetDipoleFrontRadius"
          number_of_elements="1" default_values="0.25">
        <MyriadSpacingDomain name="spacing" factor="0.25"/>
        <Documentation>The radius of the sphere at the bar's red end, where the moment points.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="2"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="ParticleDipoleFrontRadiusArray" command="SetDipoleFrontRadiusArray"
          number_of_elements="5" default_values="0;0;0;0;None" default_values_delimiter=";"
          element_types="0 0 0 0 2" panel_visibility="advanced">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties><Property function="Input" name="Input"/></RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>
          For each particle, the radius of the sphere at the bar's red end, where the moment points.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="2"/>
        </Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="ParticleDipoleBackRadius" command="SetDipoleBackRadius"
          number_of_elements="1" default_values="0.25">
        <MyriadSpacingDomain name="spacing" factor="0.25"/>
        <Documentation>The radius of the sphere at the bar's green end.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="2"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="ParticleDipoleBackRadiusArray" command="SetDipoleBackRadiusArray"
          number_of_elements="5" default_values="0;0;0;0;None" default_values_delimiter=";"
          element_types="0 0 0 0 2" panel_visibility="advanced">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties><Property function="Input" name="Input"/></RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>For each particle, the radius of the sphere at the bar's green end.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="2"/>
        </Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="ParticleDipoleBarRadius" command="SetDipoleBarRadius"
          number_of_elements="1" default_values="0.1">
        <MyriadSpacingDomain name="spacing" factor="0.1"/>
        <Documentation>The radius of the bar magnet.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="2"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="ParticleDipoleBarRadiusArray" command="SetDipoleBarRadiusArray"
          number_of_elements="5" default_values="0;0;0;0;None" default_values_delimiter=";"
          element_types="0 0 0 0 2" panel_visibility="advanced">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties><Property function="Input" name="Input"/></RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>For each particle, the radius of the bar magnet.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="2"/>
        </Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="ParticleDipoleBarLength" command="SetDipoleBarLength"
          number_of_elements="1" default_values="1.1">
        <MyriadSpacingDomain name="spacing" factor="1.1"/>
        <Documentation>The whole length of the bar magnet.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="2"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="ParticleDipoleBarLengthArray" command="SetDipoleBarLengthArray"
          number_of_elements="5" default_values="0;0;0;0;None" default_values_delimiter=";"
          element_types="0 0 0 0 2" panel_visibility="advanced">
        <MyriadNamedArrayDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties><Property function="Input" name="Input"/></RequiredProperties>
        </MyriadNamedArrayDomain>
        <Documentation>For each particle, the whole length of the bar magnet.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShape"
                                   value="2"/>
        </Hints>
      </StringVectorProperty>
      <IntVectorProperty name="ParticleShowBonds" command="SetShowBonds"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Draws the input's lines as cylinders, each half in the colour of its particle.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ParticleBondRadius" command="SetBondRadius"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The radius of the bonds. 0 is 0.12 of the distance between neighbours.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShowBonds"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ParticleMinimumSize" command="SetMinimumSize"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Documentation>
          Particles are drawn at least this many pixels across, so that none vanishes. 0 is the exact ray
          cast.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ParticleAmbientOcclusion" command="SetAmbientOcclusion"
          number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry text="Cones" value="2"/>
          <Entry text="Local" value="1"/>
          <Entry text="Off" value="0"/>
        </EnumerationDomain>
        <Documentation>
          Darkens what its neighbours shut in, which shows craters, pores and cracks. Cones looks all round;
          Local takes one sample along the normal.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ParticleOcclusionStrength" command="SetOcclusionStrength"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="2"/>
        <Documentation>How much occlusion darkens. At 1, a point that is shut in is black.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleAmbientOcclusion"
                                   value="0" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ParticleOcclusionReach" command="SetOcclusionReach"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far away a neighbour still darkens, in the data's units. 0 chooses a reach that suits the size
          of the data.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleAmbientOcclusion"
                                   value="0" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="ParticleOcclusionPerGlyph" command="SetOcclusionPerGlyph"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Blends six samples about each glyph's centre, in place of one sample for each pixel.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleAmbientOcclusion"
                                   value="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="ParticleNormalBlending" command="SetNormalBlending"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Lights particles under four pixels across as the surface that they form, which removes noise and
          flicker.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ParticleDepthCue" command="SetDepthCue"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>Dims particles with distance. At 1 the farthest are black.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ParticleOutlines" command="SetOutlines"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Draws a dark line where the depth jumps.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ParticleBackend" command="SetBackend"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry text="Auto" value="0"/>
          <Entry text="OpenGL" value="1"/>
          <Entry text="CPU" value="2"/>
        </EnumerationDomain>
        <Documentation>
          Where the picture is made. Auto takes the CPU where OpenGL is a software renderer.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ParticleCulling" command="SetCulling"
          number_of_elements="1" default_values="3" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry text="Both" value="3"/>
          <Entry text="Cells" value="1"/>
          <Entry text="Glyphs" value="2"/>
          <Entry text="None" value="0"/>
        </EnumerationDomain>
        <Documentation>
          Whether hidden cells, hidden glyphs or both are skipped. It never changes the picture.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ParticleProbabilisticCulling" command="SetProbabilisticCulling"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry text="While Interacting" value="1"/>
          <Entry text="Off" value="0"/>
          <Entry text="Always" value="2"/>
        </EnumerationDomain>
        <Documentation>
          Leaves out particles that are probably hidden, which changes a few pixels. While Interacting does
          so only when exact frames are too slow; still frames and screenshots stay exact.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ParticleQuantization" command="SetQuantization"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry text="16 Bits" value="0"/>
          <Entry text="10 Bits" value="1"/>
          <Entry text="Off" value="2"/>
        </EnumerationDomain>
        <Documentation>
          How finely a position is stored within its cell of a few hundred particles. Fewer bits take less
          video memory.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ParticleCacheSize" command="SetCacheSize"
          number_of_elements="1" default_values="1024" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The video memory, in MiB, in which the OpenGL back end keeps cells.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleBackend"
                                   value="2" inverse="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="ParticleDensityMethod" command="SetDensityMethod"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry text="OpenMP" value="0"/>
          <Entry text="GLSL" value="1"/>
          <Entry text="CUDA" value="2"/>
        </EnumerationDomain>
        <Documentation>
          How the density volume for ambient occlusion is made. GLSL applies on the OpenGL back end. All
          give the same picture.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleAmbientOcclusion"
                                   value="0" inverse="1"/>
        </Hints>
      </IntVectorProperty>
      <StringVectorProperty name="ParticleLastBackend" command="GetLastBackend" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="never">
        <Documentation>The back end that drew the last frame.</Documentation>
      </StringVectorProperty>
      <IdTypeVectorProperty name="ParticleCellsVisible" command="GetCellsVisible" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>The cells that passed culling in the last frame.</Documentation>
      </IdTypeVectorProperty>
      <IdTypeVectorProperty name="ParticleGlyphsDrawn" command="GetGlyphsDrawn" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>The glyphs in those cells.</Documentation>
      </IdTypeVectorProperty>
      <IdTypeVectorProperty name="ParticleBytesUploaded" command="GetBytesUploaded" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>The bytes of glyphs or pixels sent to OpenGL for the last frame.</Documentation>
      </IdTypeVectorProperty>
      <IdTypeVectorProperty name="ParticleBytesRead" command="GetBytesRead" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>The bytes read so far from a store that is drawn from disk.</Documentation>
      </IdTypeVectorProperty>
      <IdTypeVectorProperty name="ParticleOcclusionBuilds" command="GetOcclusionBuilds" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>How often the occlusion volume has been made.</Documentation>
      </IdTypeVectorProperty>
    </RepresentationProxy>
  </ProxyGroup>

  <ProxyGroup name="internal_representations">
    <Extension name="PVRepresentationBase">
      <RepresentationType subproxy="MyriadParticleRepresentation" text="Particles"/>
      <SubProxy>
        <Proxy name="MyriadParticleRepresentation" proxygroup="representations"
               proxyname="MyriadParticleRepresentation"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
        <ExposedProperties>
          <PropertyGroup label="Particles">
            <Property name="ParticleShape"/>
            <Property name="ParticleRadiusArray"/>
            <Property name="ParticleRadius"/>
            <Property name="ParticleRadiusScale"/>
            <Property name="ParticleOrientationArray"/>
            <Property name="ParticleAxesArray"/>
            <Property name="ParticleAxesAreDiameters"/>
            <Property name="ParticleDipoleDistance"/>
            <Property name="ParticleDipoleDistanceArray"/>
            <Property name="ParticleDipoleFrontRadius"/>
            <Property name="ParticleDipoleFrontRadiusArray"/>
            <Property name="ParticleDipoleBackRadius"/>
            <Property name="ParticleDipoleBackRadiusArray"/>
            <Property name="ParticleDipoleBarRadius"/>
            <Property name="ParticleDipoleBarRadiusArray"/>
            <Property name="ParticleDipoleBarLength"/>
            <Property name="ParticleDipoleBarLengthArray"/>
            <Property name="ParticleShowBonds"/>
            <Property name="ParticleBondRadius"/>
            <Property name="ParticleMinimumSize"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representation"
                                       value="Particles"/>
            </Hints>
          </PropertyGroup>
          <PropertyGroup label="Particle Shading">
            <Property name="ParticleAmbientOcclusion"/>
            <Property name="ParticleOcclusionStrength"/>
            <Property name="ParticleOcclusionReach"/>
            <Property name="ParticleOcclusionPerGlyph"/>
            <Property name="ParticleNormalBlending"/>
            <Property name="ParticleDepthCue"/>
            <Property name="ParticleOutlines"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representation"
                                       value="Particles"/>
            </Hints>
          </PropertyGroup>
          <PropertyGroup label="Particle Performance">
            <Property name="ParticleBackend"/>
            <Property name="ParticleCulling"/>
            <Property name="ParticleProbabilisticCulling"/>
            <Property name="ParticleQuantization"/>
            <Property name="ParticleCacheSize"/>
            <Property name="ParticleDensityMethod"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representation"
                                       value="Particles"/>
            </Hints>
          </PropertyGroup>
          <PropertyGroup label="Particle Cell and Clipping">
            <Property name="ParticleShowCell"/>
            <Property name="ParticleCellColor"/>
            <Property name="ParticleClipping"/>
            <Property name="ParticleClipFunction"/>
            <Hints>
              <PropertyWidgetDecorator type="CompositeDecorator">
                <Expression type="or">
                  <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representation"
                                           value="Particles"/>
                  <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representation"
                                           value="Particle Volume"/>
                </Expression>
              </PropertyWidgetDecorator>
            </Hints>
          </PropertyGroup>
          <Property name="ParticleLastBackend"/>
          <Property name="ParticleCellsVisible"/>
          <Property name="ParticleGlyphsDrawn"/>
          <Property name="ParticleBytesUploaded"/>
          <Property name="ParticleBytesRead"/>
          <Property name="ParticleOcclusionBuilds"/>
          <Property name="ParticlesSent"/>
          <Property name="ParticleThreads"/>
        </ExposedProperties>
      </SubProxy>
    </Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
