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

  <artifactId>latentforce-local-iaf</artifactId>
  <name>Latentforce local IAF</name>
  <description>The multivariate local inverse autoregressive flow and its conditioner network.</description>

  <properties>
    <module.name>org.latentforce.plugin.iaf</module.name>
    <mdep.analyze.skip>false</mdep.analyze.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <!-- Javadoc always warns of the incubating module. .ci/run fails on any other warning. -->
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <configuration>
            <additionalOptions>--add-modules=jdk.incubator.vector</additionalOptions>
            <failOnWarnings>false</failOnWarnings>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
