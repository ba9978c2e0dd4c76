<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <MyriadVolumeRepresentationProxy name="MyriadVolumeRepresentation" class="vtkMyriadVolumeRepresentation"
        base_proxygroup="internal_representations" base_proxyname="MyriadRepresentation"
        processes="client|renderserver|dataserver">
      <Documentation>Draws the density of the points as isosurfaces or as a volume, without a grid.</Documentation>
      <!-- Without a list of its own, it follows the very function that Particles has. -->
      <ProxyProperty name="ParticleClipFunction" command="SetClipFunction" override="1"/>
      @VOLUME_PROPERTIES@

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
          @VOLUME_PANEL@
          <Property name="ParticleVolumeLastBackend"/>
          <Property name="ParticleVolumeKernelsDrawn"/>
          <Property name="ParticleVolumeStacksDrawn"/>
        </ExposedProperties>
      </SubProxy>
    </Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
