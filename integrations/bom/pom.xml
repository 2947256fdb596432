<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, so importing it fixes the versions of Fourfold's own libraries and of nothing else. -->
  <groupId>dev.fourfold</groupId>
  <artifactId>fourfold-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>The versions of Fourfold's libraries that belong together</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-spi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-estimators-classical</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-estimators-regression</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-cohort</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-diagnostics</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-tables</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-report</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-all</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.fourfold</groupId>
        <artifactId>fourfold-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
