<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <MyriadReaderProxy name="MyriadReader" class="vtkMyriadReader" label="Myriad Reader">
      <Documentation short_help="Reads molecular dynamics and other particle files.">
        Reads the files of LAMMPS, GROMACS, AMBER, CHARMM, NAMD, HOOMD, VASP, DL_POLY, IMD, AtomEye and MegaMol,
        and XYZ, PDB, mmCIF and H5MD, as points with arrays, bonds and a simulation cell. Text files may be compressed.
      </Documentation>

      <StringVectorProperty name="FileName" command="AddFileName" clean_command="RemoveAllFileNames"
                            repeat_command="1" number_of_elements="0" animateable="0" panel_visibility="never">
        <FileListDomain name="files" />
        <Documentation>
          Files that follow one another in time. In a name, * stands for the numbers of a series and % for
          those of the pieces of one frame.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="Auto"
                            panel_visibility="advanced">
        <StringListDomain name="formats">
          <String value="Auto" />
          @FORMAT_NAMES@
        </StringListDomain>
        <Documentation>Auto recognises the format by the file's content, then by its name.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="TopologyFile" command="SetTopologyFile" number_of_elements="1"
                            default_values="" animateable="0">
        <FileListDomain name="files" />
        <Documentation>
          A structure of the same particles, such as a TPR, GRO, PDB, PSF, prmtop or LAMMPS data file. It
          supplies the elements, types and bonds that the trajectory lacks. A local dump of LAMMPS supplies the
          bonds of each step.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="FindTopology" command="SetFindTopology" number_of_elements="1" default_values="1"
                         panel_visibility="advanced">
        <BooleanDomain name="bool" />
        <Documentation>
          Without a TopologyFile, a trajectory of bare positions takes the structure of the same stem beside it,
          if just one fits.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="BondColumns" command="SetBondColumns" number_of_elements="1" default_values=""
                            panel_visibility="advanced">
        <Documentation>
          If the TopologyFile is a local dump: its two columns of atom ids, such as "c_1[2] c_1[3]". If empty,
          they are worked out from the values.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="AtomStyle" command="SetAtomStyle" number_of_elements="1" default_values="Auto"
                            panel_visibility="advanced">
        <Documentation>
          The atom style of a LAMMPS data file that does not name it, as in LAMMPS: charge, molecular,
          hybrid sphere dipole and so on.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="DumpColumns" command="SetDumpColumns" number_of_elements="1" default_values=""
                            panel_visibility="advanced">
        <Documentation>
          The columns of a LAMMPS dump, such as "id type x y z", for old files that do not name them. If set,
          they replace the names in the file.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="PointArrayInfo" command="GetPointDataArraySelection" information_only="1"
                            number_of_elements_per_command="2" si_class="vtkSIDataArraySelectionProperty" />
      <StringVectorProperty name="PointArrays" command="GetPointDataArraySelection"
                            information_property="PointArrayInfo" number_of_elements_per_command="2"
                            element_types="2 0" repeat_command="1" si_class="vtkSIDataArraySelectionProperty">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property name="PointArrayInfo" function="ArrayList" />
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>The arrays to read. The others cost neither parsing nor memory.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="SortById" command="SetSortById" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Order the particles by id instead of as in the file; under MPI, within each rank.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="GlobalIds" command="SetGlobalIds" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <BooleanDomain name="bool" />
        <Documentation>
          Adds a copy of id as the global ids, by which pathlines and plots over time follow a particle. Making one
          of those filters turns it on.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Unwrap" command="SetUnwrap" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Move each particle out of the periodic cell by its image flags.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="StoreParticles" command="SetStoreParticles" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry text="Auto" value="0" />
          <Entry text="All" value="1" />
          <Entry text="Region" value="2" />
          <Entry text="None" value="3" />
        </EnumerationDomain>
        <Documentation>
          Which particles of a .myriad store filters get. With None, all of them are drawn from disk. Auto is All
          for up to 20 million particles, else None.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="StoreRegion" command="SetStoreRegion" number_of_elements="6"
                            default_values="0 1 0 1 0 1">
        <Documentation>The least and greatest x, y and z of the particles to read.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="StoreParticles" value="2" />
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="StoreMemory" command="SetStoreMemory" number_of_elements="1"
                         default_values="2048" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" />
        <Documentation>The memory, in MiB, that each process keeps of a store that is drawn from disk.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper />
      </DoubleVectorProperty>

      <Hints>
        <ReaderFactory file_description="Particle files (Myriad)"
                       extensions="@FORMAT_EXTENSIONS@ series gz zst xz bz2" filename_patterns="@FORMAT_PATTERNS@" />
        <InitializationHelper class="vtkSMMyriadFirstColors"/>
        <RepresentationType view="RenderView" type="Particles" />
        <RepresentationType view="ComparativeRenderView" type="Particles" />
      </Hints>
    </MyriadReaderProxy>

    <!-- OpenDataFile tries readers by their names, and ParaView's MotionFXCFGReader takes any .cfg file. -->
    <MyriadReaderProxy name="AtomEyeReader" class="vtkMyriadReader" label="AtomEye Reader"
                       base_proxygroup="sources" base_proxyname="MyriadReader">
      <Hints>
        <ReaderFactory file_description="AtomEye files (Myriad)" extensions="cfg" />
        <InitializationHelper class="vtkSMMyriadFirstColors"/>
        <RepresentationType view="RenderView" type="Particles" />
        <RepresentationType view="ComparativeRenderView" type="Particles" />
      </Hints>
    </MyriadReaderProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
