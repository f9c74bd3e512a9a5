<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.basedir}/plugin-descriptor.properties</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>${project.basedir}/../../LICENSE</source>
    </file>
  </files>
  <dependencySets>
    <!-- The engine brings Lucene. The plugins never use RoaringBitmap, and OpenSearch refuses a second copy. -->
    <dependencySet>
      <includes>
        <include>io.rangesecondary:*:jar</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
