<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- A program that inherits none of Latentforce's managed versions. The adapters come first, so
       their libraries win any tie with core's. -->
  <groupId>org.example</groupId>
  <artifactId>host</artifactId>
  <version>1.0</version>

  <dependencies>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-dl4j</artifactId>
      <version>${latentforce.version}</version>
    </dependency>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-tribuo</artifactId>
      <version>${latentforce.version}</version>
    </dependency>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-standard</artifactId>
      <version>${latentforce.version}</version>
    </dependency>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-local-iaf</artifactId>
      <version>${latentforce.version}</version>
    </dependency>
    <dependency>
      <groupId>org.latentforce</groupId>
      <artifactId>latentforce-core</artifactId>
      <version>${latentforce.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <requireUpperBoundDeps/>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
