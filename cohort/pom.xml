<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.fourfold</groupId>
    <artifactId>fourfold-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>fourfold-cohort</artifactId>
  <description>Rates, standardization, Lexis splitting, survival curves and hazard models</description>

  <dependencies>
    <dependency>
      <groupId>dev.fourfold</groupId>
      <artifactId>fourfold-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.fourfold</groupId>
      <artifactId>fourfold-estimators-classical</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.fourfold</groupId>
      <artifactId>fourfold-estimators-regression</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.fourfold</groupId>
      <artifactId>fourfold-spi</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
