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

  <artifactId>latentforce-bom</artifactId>
  <name>Latentforce BOM</name>
  <description>One version for all of Latentforce's libraries.</description>
  <packaging>pom</packaging>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.latentforce</groupId>
        <artifactId>latentforce-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.latentforce</groupId>
        <artifactId>latentforce-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.latentforce</groupId>
        <artifactId>latentforce-standard</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.latentforce</groupId>
        <artifactId>latentforce-local-iaf</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.latentforce</groupId>
        <artifactId>latentforce-tables</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.latentforce</groupId>
        <artifactId>latentforce-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.latentforce</groupId>
        <artifactId>latentforce-dl4j</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.latentforce</groupId>
        <artifactId>latentforce-tribuo</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.latentforce</groupId>
        <artifactId>latentforce-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- It is installed without its parent, so that it sets no other library's version. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.7.3</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
            <configuration>
              <flattenMode>bom</flattenMode>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <updatePomFile>true</updatePomFile>
              <pomElements>
                <dependencies>remove</dependencies>
                <properties>remove</properties>
              </pomElements>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
