<?xml version="1.0" encoding="UTF-8"?>
<!-- The distribution archive, src/target/fairway-VERSION.tar.gz. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>${fairway.root}/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${fairway.root}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>CHANGELOG.md</include>
        <include>LICENSE</include>
        <include>NOTICE</include>
        <include>README.md</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <!-- The native library is under the GPL, so our part of its source goes with it. -->
        <include>native/*</include>
        <include>native/main/cpp/**</include>
        <include>native/main/java/**</include>
      </includes>
      <excludes>
        <exclude>native/target</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${fairway.root}/native/target/classes/META-INF/licenses</directory>
      <outputDirectory>licenses</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
    </dependencySet>
  </dependencySets>
</assembly>
