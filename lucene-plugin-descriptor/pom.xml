<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.rangesecondary</groupId>
    <artifactId>range-secondary-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>range-secondary-engines</artifactId>
  <name>Range Secondary engine plugins</name>
  <packaging>pom</packaging>

  <modules>
    <module>common</module>
    <module>opensearch</module>
    <module>elasticsearch</module>
    <module>nodes</module>
  </modules>

  <properties>
    <!-- A plugin installs only into the exact version that it was built for. -->
    <opensearch.version>3.8.0</opensearch.version>
    <elasticsearch.version>9.5.3</elasticsearch.version>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-assembly-plugin</artifactId>
          <configuration>
            <descriptors>
              <descriptor>${project.basedir}/../plugin-zip.xml</descriptor>
            </descriptors>
            <appendAssemblyId>false</appendAssemblyId>
          </configuration>
          <executions>
            <execution>
              <phase>package</phase>
              <goals>
                <goal>single</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
