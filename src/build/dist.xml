<?xml version="1.0" encoding="UTF-8"?>
<!-- The installed product: bin/jolsrd and lib/. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>dist</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.basedir}/../src/bin/jolsrd</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/jolsrd.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>${project.basedir}/../src/wireshark/jolsrd.lua</source>
      <outputDirectory>share/wireshark</outputDirectory>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
    </dependencySet>
    <!-- Or JNA would unpack its library at each start, into a directory that must be writable and executable. -->
    <dependencySet>
      <outputDirectory>lib/native</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>net.java.dev.jna:jna</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>com/sun/jna/linux-x86-64/*</include>
          <include>com/sun/jna/linux-aarch64/*</include>
          <include>com/sun/jna/linux-arm/*</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
