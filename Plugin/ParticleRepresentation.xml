<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <RepresentationProxy name="MyriadParticleRepresentation" class="vtkMyriadParticleRepresentation"
        base_proxygroup="internal_representations" base_proxyname="MyriadRepresentation"
        processes="client|renderserver|dataserver">
      <Documentation>Draws each point as a ray-cast sphere or other glyph.</Documentation>
      @PARTICLE_PROPERTIES@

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
          @PARTICLE_PANEL@
          <PropertyGroup label="Particle Samples, Cell and Clipping">
            <Property name="ParticleSamples"/>
            <Property name="ParticleImages"/>
            <Property name="ParticleShowCell"/>
            <Property name="ParticleCellColor"/>
            <Property name="ParticleCellLineWidth"/>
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
