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

  <artifactId>latentforce-api</artifactId>
  <name>Latentforce SPI</name>
  <description>What a plugin implements.</description>

  <properties>
    <module.name>org.latentforce.spi</module.name>
    <mdep.analyze.skip>false</mdep.analyze.skip>
  </properties>
</project>
