<ServerManagerConfiguration>
  <ProxyGroup name="internal_representations">
    <RepresentationProxy name="MyriadRepresentation" processes="client|renderserver|dataserver">
      <Documentation>What Myriad's representations share.</Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet"/></DataTypeDomain>
        <InputArrayDomain name="any" attribute_type="point" optional="1"/>
        <InputArrayDomain name="scalars" attribute_type="point" number_of_components="1" optional="1"/>
        <InputArrayDomain name="vectors" attribute_type="point" number_of_components="3" optional="1"/>
      </InputProperty>
      <Property name="MeasureInput" command="MeasureInput" is_internal="1"/>
      <Property name="SurveyInput" command="SurveyInput" is_internal="1"/>
      <Property name="NoteFullerBounds" command="NoteFullerBounds" is_internal="1"/>
      <StringVectorProperty name="InputFacts" command="GetInputFacts" information_only="1"
          number_of_elements="1" default_values=""/>
      <DoubleVectorProperty name="ShownBounds" command="GetShownBounds" information_only="1"
          number_of_elements="6" default_values="1 -1 1 -1 1 -1"/>
      <IdTypeVectorProperty name="ParticlesSent" command="GetParticlesSent" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>The particles that the first rank sent to others for the last data.</Documentation>
      </IdTypeVectorProperty>
      <IntVectorProperty name="ParticleThreads" command="GetThreads" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>The OpenMP threads of the first rank.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="InputSpacing" command="GetInputSpacing" information_only="1"
          number_of_elements="1" default_values="0"/>
      <IntVectorProperty name="ForceUseCache" command="SetForceUseCache" is_internal="1"
          number_of_elements="1" default_values="0"/>
      <DoubleVectorProperty name="ForcedCacheKey" command="SetForcedCacheKey" is_internal="1"
          number_of_elements="1" default_values="none"/>

      <!-- These follow the Surface representation's properties of the same names. -->
      <StringVectorProperty name="ColorArrayName" command="SetColorArray" number_of_elements="5"
          element_types="0 0 0 0 2"/>
      <ProxyProperty name="LookupTable" command="SetLookupTable"/>
      <IntVectorProperty name="Visibility" command="SetVisibility" number_of_elements="1" default_values="1"/>
      <IntVectorProperty name="MapScalars" command="SetMapScalars" number_of_elements="1" default_values="1"/>
      <IntVectorProperty name="Pickable" command="SetPickable" number_of_elements="1" default_values="1"/>
      <DoubleVectorProperty name="Opacity" command="SetOpacity" number_of_elements="1" default_values="1"/>
      <DoubleVectorProperty name="Ambient" command="SetAmbient" number_of_elements="1" default_values="0"/>
      <DoubleVectorProperty name="Diffuse" command="SetDiffuse" number_of_elements="1" default_values="1"/>
      <DoubleVectorProperty name="Specular" command="SetSpecular" number_of_elements="1" default_values="0"/>
      <DoubleVectorProperty name="SpecularPower" command="SetSpecularPower" number_of_elements="1" default_values="100"/>
      <DoubleVectorProperty name="AmbientColor" command="SetAmbientColor" number_of_elements="3"
          default_values="1 1 1"/>
      <DoubleVectorProperty name="DiffuseColor" command="SetDiffuseColor" number_of_elements="3"
          default_values="1 1 1"/>
      <DoubleVectorProperty name="SpecularColor" command="SetSpecularColor" number_of_elements="3"
          default_values="1 1 1"/>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="3" default_values="0 0 0"/>
      <DoubleVectorProperty name="Orientation" command="SetOrientation" number_of_elements="3" default_values="0 0 0"/>
      <DoubleVectorProperty name="Scale" command="SetScale" number_of_elements="3" default_values="1 1 1"/>
      <DoubleVectorProperty name="Origin" command="SetOrigin" number_of_elements="3" default_values="0 0 0"/>
      <DoubleVectorProperty name="UserTransform" command="SetUserTransform" number_of_elements="16"
          default_values="1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1" argument_is_array="1"/>

      <IntVectorProperty name="ParticleSamples" command="SetSamples" number_of_elements="1" default_values="1">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          The rays for each pixel of a still frame, which smooth edges and remove moire. In the GUI they come while
          the view is left alone.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ParticleImages" command="SetImages" number_of_elements="3" default_values="1 1 1">
        <IntRangeDomain name="range" min="1 1 1"/>
        <Documentation>
          The copies along each vector of the cell, from the original onwards. They take no further memory.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ParticleShowCell" command="SetShowCell"
          number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Outlines the simulation cell, if the data has one.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ParticleCellColor" command="SetCellColor" number_of_elements="3"
          default_values="1 1 1" panel_widget="color_selector_with_palette" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>The colour of the cell's outline.</Documentation>
        <Hints>
          <PropertyLink group="settings" proxy="ColorPalette" property="ForegroundColor" unlink_if_modified="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShowCell"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ParticleCellLineWidth" command="SetCellLineWidth" number_of_elements="1"
          default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The width of the cell's outline, in pixels.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleShowCell"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="ParticleClipping" command="SetClipping"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Cuts the data open with a plane or a box, without running the pipeline.</Documentation>
      </IntVectorProperty>
      <ProxyProperty name="ParticleClipFunction" command="SetClipFunction">
        <ProxyListDomain name="proxy_list">
          <Proxy group="myriad_clip_functions" name="Plane"/>
          <Proxy group="myriad_clip_functions" name="Box"/>
        </ProxyListDomain>
        <Documentation>A plane keeps what is behind its normal, and a box keeps its inside.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ParticleClipping"
                                   value="1"/>
        </Hints>
      </ProxyProperty>
    </RepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
