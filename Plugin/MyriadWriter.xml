<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="MyriadWriter" class="vtkMyriadWriter" supports_parallel="1">
      <Documentation short_help="Writes particles for LAMMPS, ASE or GROMACS.">
        Writes a LAMMPS dump, extended XYZ or GRO, as the name's extension says. After an error, a file that had
        the name is as it was.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources" />
          <Group name="filters" />
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPointSet" />
        </DataTypeDomain>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="WriteTimeSteps" command="SetWriteTimeSteps" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Put all time steps in the file, and not only the current one.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Times" command="AddTime" clean_command="RemoveAllTimes" repeat_command="1"
                            number_of_elements="0" number_of_elements_per_command="1" panel_visibility="never">
        <Documentation>If there are any, just these times are written.</Documentation>
      </DoubleVectorProperty>

      <Hints>
        <WriterFactory file_description="LAMMPS dump, extended XYZ or GRO " extensions="@OUTPUT_EXTENSIONS@" />
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
