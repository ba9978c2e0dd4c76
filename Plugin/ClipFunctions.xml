<ServerManagerConfiguration>
  <!-- ParaView's plane and box, made to follow their widgets during a drag. -->
  <ProxyGroup name="myriad_clip_functions">
    <Proxy name="Plane" class="vtkPVPlane" base_proxygroup="implicit_functions" base_proxyname="Plane">
      <DoubleVectorProperty name="DraggedOrigin" command="SetOrigin" number_of_elements="3" default_values="none"
          is_internal="1">
        <MyriadDragDomain name="drag">
          <RequiredProperties><Property function="Source" name="Origin"/></RequiredProperties>
        </MyriadDragDomain>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="DraggedNormal" command="SetNormal" number_of_elements="3" default_values="none"
          is_internal="1">
        <MyriadDragDomain name="drag">
          <RequiredProperties><Property function="Source" name="Normal"/></RequiredProperties>
        </MyriadDragDomain>
      </DoubleVectorProperty>
    </Proxy>
    <Proxy name="Box" class="vtkPVBox" base_proxygroup="implicit_functions" base_proxyname="Box">
      <DoubleVectorProperty name="DraggedPosition" command="SetPosition" number_of_elements="3" default_values="none"
          is_internal="1">
        <MyriadDragDomain name="drag">
          <RequiredProperties><Property function="Source" name="Position"/></RequiredProperties>
        </MyriadDragDomain>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="DraggedRotation" command="SetRotation" number_of_elements="3" default_values="none"
          is_internal="1">
        <MyriadDragDomain name="drag">
          <RequiredProperties><Property function="Source" name="Rotation"/></RequiredProperties>
        </MyriadDragDomain>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="DraggedLength" command="SetScale" number_of_elements="3" default_values="none"
          is_internal="1">
        <MyriadDragDomain name="drag">
          <RequiredProperties><Property function="Source" name="Length"/></RequiredProperties>
        </MyriadDragDomain>
      </DoubleVectorProperty>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
