<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.latentforce</groupId>
    <artifactId>latentforce-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>latentforce-tables</artifactId>
  <name>Latentforce table readers</name>
  <description>The readers of delimited text and of xlsx workbooks.</description>

  <properties>
    <module.name>org.latentforce.plugin.tables</module.name>
  </properties>

  <!-- Its tests are in dist, since the test kit depends on it. -->
  <dependencies>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-api</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <!-- No host inherits it. PoiLoader says why. -->
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi-ooxml</artifactId>
      <version>5.5.1</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>org.apache.commons</groupId>
          <artifactId>commons-math3</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.github.virtuald</groupId>
          <artifactId>curvesapi</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.zaxxer</groupId>
          <artifactId>SparseBitSet</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <!-- POI and its libraries, without the schemas of other formats. -->
          <execution>
            <id>poi</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>provided</includeScope>
              <outputDirectory>${project.build.outputDirectory}/META-INF/poi</outputDirectory>
              <excludes>
                META-INF/**,
                com/microsoft/**,
                org/etsi/**,
                org/w3/**,
                org/openxmlformats/schemas/drawingml/**/impl/**,
                org/openxmlformats/schemas/presentationml/**,
                org/openxmlformats/schemas/wordprocessingml/**
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>notices</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>provided</includeScope>
              <includes>META-INF/LICENSE*,META-INF/NOTICE*</includes>
              <outputDirectory>${project.build.outputDirectory}/META-INF/notices</outputDirectory>
              <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
              <markersDirectory>${project.build.directory}/notice-markers</markersDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
