<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.spinwatch</groupId>
    <artifactId>spinwatch</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>spinwatch-fingerprint</artifactId>
  <description>Samples to sub-fingerprints, sub-fingerprints to plays.</description>

  <properties>
    <test.compiler.tier>4</test.compiler.tier>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.spinwatch</groupId>
      <artifactId>spinwatch-mp3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
      <version>3.2</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-generator-annprocess</artifactId>
      <version>1.37</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.spinwatch</groupId>
      <artifactId>spinwatch-codec</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.spinwatch</groupId>
      <artifactId>spinwatch-mp3</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
