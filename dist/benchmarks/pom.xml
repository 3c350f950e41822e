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

  <artifactId>latentforce-benchmarks</artifactId>
  <name>Latentforce benchmarks</name>
  <description>Measures accuracy and speed. It is not shipped.</description>

  <properties>
    <module.name>org.latentforce.benchmarks</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-standard</artifactId>
    </dependency>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-local-iaf</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>
</project>
