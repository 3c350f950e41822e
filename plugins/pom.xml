<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.latentforce</groupId>
    <artifactId>latentforce-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>latentforce-plugins</artifactId>
  <name>Latentforce plugins</name>
  <description>The plugins and adapters that ship with Latentforce.</description>
  <packaging>pom</packaging>

  <modules>
    <module>tables</module>
    <module>testkit</module>
    <module>standard</module>
    <module>local-iaf</module>
    <module>dl4j</module>
    <module>tribuo</module>
    <module>spark</module>
  </modules>
</project>
