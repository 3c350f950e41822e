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

  <artifactId>latentforce-tribuo</artifactId>
  <name>Latentforce Tribuo</name>
  <description>A latent force model as a Tribuo trainer and model.</description>

  <properties>
    <module.name>org.latentforce.tribuo</module.name>
    <mdep.analyze.skip>false</mdep.analyze.skip>
    <tribuo.version>4.3.2</tribuo.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-standard</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-local-iaf</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.tribuo</groupId>
      <artifactId>tribuo-core</artifactId>
      <version>${tribuo.version}</version>
    </dependency>
    <dependency>
      <groupId>org.tribuo</groupId>
      <artifactId>tribuo-regression-core</artifactId>
      <version>${tribuo.version}</version>
    </dependency>
    <dependency>
      <groupId>com.oracle.labs.olcut</groupId>
      <artifactId>olcut-core</artifactId>
      <version>5.3.1</version>
    </dependency>
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java</artifactId>
      <version>3.25.6</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
  </dependencies>
</project>
